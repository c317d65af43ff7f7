local NODES = 5000

local function below(random, limit)
  random.state = random.state * 48271 % 2147483647
  return random.state % limit
end

local function build()
  local random = { state = 1 }
  local nodes = {}
  for id = 1, NODES do nodes[id] = { id = id, edges = {} } end
  for id = 1, NODES do
    local edges = nodes[id].edges
    edges[1] = nodes[id % NODES + 1]
    for i = 2, 4 do edges[i] = nodes[below(random, NODES) + 1] end
  end
  return nodes
end

local function total_distance(start)
  local distances = {}
  for id = 1, NODES do distances[id] = -1 end
  distances[start.id] = 0
  local queue, head, tail = { start }, 1, 1
  local total = 0
  while head <= tail do
    local node = queue[head]
    head = head + 1
    local distance, edges = distances[node.id], node.edges
    total = total + distance
    for i = 1, #edges do
      local next = edges[i]
      if distances[next.id] < 0 then
        distances[next.id] = distance + 1
        tail = tail + 1
        queue[tail] = next
      end
    end
  end
  return total
end

return function(searches)
  local nodes = build()
  local total = 0
  for start = 1, searches do total = total + total_distance(nodes[start]) end
  return total
end
