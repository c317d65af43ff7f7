local function build(depth)
  if depth == 0 then return {} end
  return { left = build(depth - 1), right = build(depth - 1) }
end

local function count(tree)
  local left, right = tree.left, tree.right
  if left and right then return 1 + count(left) + count(right) end
  return 1
end

return function(max_depth)
  local long_lived = build(max_depth)
  local total = 0
  for depth = 4, max_depth do
    for _ = 1, 2 ^ (max_depth - depth + 1) do total = total + count(build(depth)) end
  end
  return total + count(long_lived)
end
