// The totals of the queue, its speed, and the time that is left.

/** A request takes about as long as this many bytes. Without it, a batch of tiny files would seem to need no time. */
const BYTES_PER_REQUEST = 32 * 1024;
const SPEED_WINDOW_MS = 8000;
const SHORTEST_WINDOW_MS = 1000;

/** What finished requests have sent, whatever their outcome. It only grows, so a cancel does not distort the speed. */
const traffic = {bytes: 0, requests: 0};
let samples = [];

function countTraffic(bytes) {
  traffic.bytes += bytes;
  traffic.requests++;
}

function sumOf(set, property) {
  let sum = 0;
  for (const upload of set) sum += upload[property];
  return sum;
}

/** Returns the totals over the uploads that are done or pending. The speed and the time are null until they are known. */
function measureProgress() {
  const inFlight = sumOf(uploads.sending, 'sent');
  const pending = pendingUploads();
  const bytesSent = sumOf(uploads.done, 'size') + inFlight;
  const bytesLeft = sumOf(pending, 'size') - inFlight;
  const workDone = bytesSent + uploads.done.size * BYTES_PER_REQUEST;
  const workLeft = bytesLeft + pending.length * BYTES_PER_REQUEST;
  const rate = sampleRate(traffic.bytes + inFlight);
  return {
    pending,
    bytesSent,
    bytesTotal: bytesSent + bytesLeft,
    fraction: workDone / (workDone + workLeft) || 0,
    bytesPerSecond: rate?.bytes ?? null,
    secondsLeft: rate?.work ? workLeft / rate.work : null,
  };
}

/** Records how much was sent so far, and returns the recent bytes and work for each second. */
function sampleRate(bytes) {
  const now = {time: performance.now(), bytes, work: bytes + traffic.requests * BYTES_PER_REQUEST};
  if (uploads.sending.size) samples.push(now);
  else samples = [];
  while (samples.length > 2 && now.time - samples[1].time > SPEED_WINDOW_MS) samples.shift();
  const [first = now] = samples;
  if (now.time - first.time < SHORTEST_WINDOW_MS) return null;
  const perSecond = property => Math.max(0, 1000 * (now[property] - first[property]) / (now.time - first.time));
  return {bytes: perSecond('bytes'), work: perSecond('work')};
}

function formatDuration(seconds) {
  if (seconds < 59) return Math.ceil(seconds) + ' s';
  const minutes = Math.round(seconds / 60);
  return minutes < 60 ? minutes + ' min' : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}
