local NAMES = 500

local function below(random, limit)
  random.state = random.state * 48271 % 2147483647
  return random.state % limit
end

local function declare(scope, name, depth)
  scope.symbols[name] = { depth = depth, uses = 0 }
end

local function lookup(scope, name)
  local symbol = scope.symbols[name]
  if symbol or not scope.outer then return symbol end
  return lookup(scope.outer, name)
end

return function(procedures)
  local random = { state = 1 }
  local names = {}
  for i = 1, NAMES do names[i] = "name_" .. (i - 1) end
  local globals = { symbols = {} }
  for _, name in ipairs(names) do declare(globals, name, 0) end
  local total = 0
  for _ = 1, procedures do
    local scope = globals
    for depth = 1, 3 do
      scope = { symbols = {}, outer = scope }
      for _ = 1, 5 do declare(scope, names[below(random, NAMES) + 1], depth) end
      for _ = 1, 15 do
        local symbol = lookup(scope, names[below(random, NAMES) + 1])
        symbol.uses = symbol.uses + 1
        total = total + symbol.uses + symbol.depth
      end
    end
  end
  return total
end
