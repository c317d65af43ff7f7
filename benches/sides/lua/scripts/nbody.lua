local sqrt = math.sqrt
local SOLAR_MASS, DAYS, STEP = 39.47841760435743, 365.24, 0.01

local function body(x, y, z, vx, vy, vz, mass)
  return { x = x, y = y, z = z, vx = vx * DAYS, vy = vy * DAYS, vz = vz * DAYS, mass = mass * SOLAR_MASS }
end

local function advance(bodies)
  local count = #bodies
  for i = 1, count do
    local a = bodies[i]
    for j = i + 1, count do
      local b = bodies[j]
      local dx, dy, dz = a.x - b.x, a.y - b.y, a.z - b.z
      local squared = dx * dx + dy * dy + dz * dz
      local magnitude = STEP / (squared * sqrt(squared))
      local pull_a, pull_b = a.mass * magnitude, b.mass * magnitude
      a.vx = a.vx - dx * pull_b
      a.vy = a.vy - dy * pull_b
      a.vz = a.vz - dz * pull_b
      b.vx = b.vx + dx * pull_a
      b.vy = b.vy + dy * pull_a
      b.vz = b.vz + dz * pull_a
    end
    a.x = a.x + STEP * a.vx
    a.y = a.y + STEP * a.vy
    a.z = a.z + STEP * a.vz
  end
end

local function energy(bodies)
  local total = 0.0
  for i, a in ipairs(bodies) do
    total = total + 0.5 * a.mass * (a.vx * a.vx + a.vy * a.vy + a.vz * a.vz)
    for j = i + 1, #bodies do
      local b = bodies[j]
      local dx, dy, dz = a.x - b.x, a.y - b.y, a.z - b.z
      total = total - a.mass * b.mass / sqrt(dx * dx + dy * dy + dz * dz)
    end
  end
  return total
end

return function(steps)
  local bodies = {
    body(0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 1.0),
    body(4.841431, -1.16032, -0.103622, 0.00166, 0.007699, -0.000069, 0.0009548),
    body(8.343367, 4.124799, -0.403523, -0.002767, 0.004999, 0.000023, 0.0002859),
    body(12.89437, -15.111151, -0.223308, 0.002965, 0.002378, -0.00003, 0.0000437),
    body(15.379697, -25.919315, 0.179259, 0.002681, 0.001628, -0.000095, 0.0000515),
  }
  for _ = 1, steps do advance(bodies) end
  return math.floor(energy(bodies) * -1e9)
end
