// A browser needs seconds to build 100,000 rows. This tag, which is never closed, makes its parser take the rest of the
// page as text, which entries.js reads. A client that runs no scripts never meets the tag, and finds ordinary rows.
document.write('<script id="deferred" type="text/plain">');
