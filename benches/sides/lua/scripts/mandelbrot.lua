local function escape_time(cx, cy)
  local x, y, turns = 0.0, 0.0, 0
  while turns < 100 and x * x + y * y <= 4.0 do
    x, y = x * x - y * y + cx, 2.0 * x * y + cy
    turns = turns + 1
  end
  return turns
end

return function(side)
  local scale = 2.0 / side
  local total = 0
  for row = 0, side - 1 do
    for column = 0, side - 1 do total = total + escape_time(column * scale - 1.5, row * scale - 1.0) end
  end
  return total
end
