local floor = math.floor

local function eval(expr)
  local tag = expr.tag
  if tag == "number" then
    return expr.value
  elseif tag == "get" then
    return expr.variable.value
  elseif tag == "binary" then
    local op, a, b = expr.op, eval(expr.left), eval(expr.right)
    if op == "add" then return a + b
    elseif op == "mul" then return a * b
    elseif op == "div" then return floor(a / b)
    elseif op == "rem" then return a % b
    else return a < b and 1 or 0 end
  elseif tag == "set" then
    expr.variable.value = eval(expr.value)
    return 0
  elseif tag == "if" then
    return eval(eval(expr.test) ~= 0 and expr.yes or expr.no)
  else
    local test, body = expr.test, expr.body
    while eval(test) ~= 0 do
      for i = 1, #body do eval(body[i]) end
    end
    return 0
  end
end

local function number(value) return { tag = "number", value = value } end
local function get(variable) return { tag = "get", variable = variable } end
local function set(variable, value) return { tag = "set", variable = variable, value = value } end
local function binary(op, left, right) return { tag = "binary", op = op, left = left, right = right } end
local function branch(test, yes, no) return { tag = "if", test = test, yes = yes, no = no } end
local function repeat_while(test, body) return { tag = "while", test = test, body = body } end
local function increment(variable) return set(variable, binary("add", get(variable), number(1))) end

return function(limit)
  local start, n, steps = { value = 1 }, { value = 0 }, { value = 0 }
  local next = branch(
    binary("rem", get(n), number(2)),
    binary("add", binary("mul", get(n), number(3)), number(1)),
    binary("div", get(n), number(2))
  )
  local descend = repeat_while(binary("less", number(1), get(n)), { set(n, next), increment(steps) })
  eval(repeat_while(binary("less", get(start), number(limit)), { set(n, get(start)), descend, increment(start) }))
  return steps.value
end
