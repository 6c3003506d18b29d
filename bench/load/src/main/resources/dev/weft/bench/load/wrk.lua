-- Sends the PATHS in turn, DEPTH requests to a write, and counts them in the file COUNTER while wrk runs.
local ffi = require "ffi"
ffi.cdef [[
    int open(const char *path, int flags);
    double *mmap(void *address, size_t length, int protection, int flags, int file, long offset);
    typedef struct { uint64_t count, limit, min, max, data[1]; } histogram;
]]
local O_RDWR, PROT_READ_WRITE, MAP_SHARED = 2, 3, 1

local depth = tonumber(os.getenv "DEPTH")
local writes, turn, counter = {}, 0, nil

function init()
    counter = ffi.C.mmap(nil, 8, PROT_READ_WRITE, MAP_SHARED, ffi.C.open(os.getenv "COUNTER", O_RDWR), 0)
    for path in os.getenv("PATHS"):gmatch "%S+" do
        writes[#writes + 1] = wrk.format("GET", path):rep(depth)
    end
end

function request()
    counter[0] = counter[0] + depth
    turn = turn % #writes + 1
    return writes[turn]
end

-- For each latency n that it saw, wrk makes up n - step, n - 2 step and so on, which leaves a pipelined run with no
-- percentiles at all. This takes them out again, so that the figures mean what h2load's do.
function done(summary, latency)
    local histogram = ffi.cast("histogram **", latency)[0]
    local min, max = tonumber(histogram.min), tonumber(histogram.max)
    local step = math.floor(summary.duration / math.max(1, math.floor(summary.requests / os.getenv "CONNECTIONS")))
    local function seen(n)
        local madeUp = (n > step and n + step <= max) and histogram.data[n + step] or 0
        return tonumber(histogram.data[n] - madeUp)
    end
    local total, above, p99 = 0, 0, max
    for n = min, max do total = total + seen(n) end
    while p99 > min and above + seen(p99) <= total / 100 do
        above, p99 = above + seen(p99), p99 - 1
    end
    print(("samples %d, p99 %d us, max %d us"):format(total, p99, max))
end
