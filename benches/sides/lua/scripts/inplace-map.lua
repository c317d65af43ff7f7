local PAIRS, MODULUS = 1000, 1000003

local function inplace_map(pair, f)
  pair.first = f(pair.first)
  pair.second = f(pair.second)
end

return function(passes)
  local numbers, points = {}, {}
  for i = 0, PAIRS - 1 do
    numbers[i + 1] = { first = i, second = i + 1 }
    points[i + 1] = { first = { x = i, y = 1 }, second = { x = 2, y = i } }
  end
  for pass = 0, passes - 1 do
    -- Made once a pass: LuaJIT does not compile a loop that makes a closure.
    local function scramble(n) return (n * 31 + pass) % MODULUS end
    local function turn(p) return { x = p.y, y = p.x + pass } end
    for i = 1, #numbers do inplace_map(numbers[i], scramble) end
    for i = 1, #points do inplace_map(points[i], turn) end
  end
  local total = 0
  for _, pair in ipairs(numbers) do total = total + pair.first + pair.second end
  for _, pair in ipairs(points) do total = total + pair.first.x + pair.second.y end
  return total
end
