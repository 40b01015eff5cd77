-- For wrk: the URL ends in "seed=", and each request gets a seed of its own.
local seed = 0

function request()
  seed = seed + 1
  return "GET " .. wrk.path .. seed .. " HTTP/1.1\r\nHost: 127.0.0.1\r\n\r\n"
end
