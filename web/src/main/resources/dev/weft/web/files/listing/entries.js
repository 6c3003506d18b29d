// The folder's entries, as data. They are read from the markup that ListingRows.java writes.

// This pattern must not spell out a link, since wget looks for links in scripts too.
const ROW = /<tr data-size="(\d+)"[^"]*"([^"]*)"[^"]*"(\w+)">[^]*?<time>([^<]*)/g;

/** The entries in the server's order, which is by name, and the sentence that sums them up. */
const listing = {entries: [], summary: ''};

const entryOf = (rank, url, size, time, icon) => ({rank, url, size, time, icon, isFolder: url.endsWith('/'), folded: null});
const nameOf = entry => decodeURIComponent(entry.url.replace('/', ''));

function parseRows(...parts) {
  const entries = [];
  for (const markup of parts) {
    for (let row; (row = ROW.exec(markup));) entries.push(entryOf(entries.length, row[2], +row[1], row[4], row[3]));
  }
  return entries;
}

/** Reads the rows that came with the page: those in the table, and those that defer-rows.js kept as text. */
function readPage() {
  listing.entries = parseRows($('rows').innerHTML, $('deferred')?.textContent ?? '');
  listing.summary = $('summary').textContent;
  $('deferred')?.remove();
}

/** Resolves to the listing as it is on the server, or to null. */
async function fetchListing() {
  const answer = await send('GET', './', {headers: {Accept: 'text/html'}});
  if (answer.status !== 200) return null;
  // Only a stored file has an ETag. The markup cannot tell, since an index page may be a saved listing.
  const summary = !answer.getResponseHeader('ETag') && answer.responseText.match(/id="summary"[^>]*>([^<]*)/);
  if (summary) return {entries: parseRows(answer.responseText), summary: summary[1]};

  const entries = await listFolder('./');
  return entries && {
    entries: entries.map(({url, size = 0, modified, type}, rank) => entryOf(rank, url, size, modified, type)),
    summary: 'This folder has an index page, which a reload shows in place of this listing.',
  };
}
