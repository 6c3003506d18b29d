// Finds the uploads whose names are taken, and asks what to do with them.

/**
 * Resolves to the set of those uploads that would replace a file. It costs one listing for each folder that exists.
 * The server checks again, but by then a large file would have been sent in vain.
 */
async function findConflicts(batch) {
  const folders = new Map();

  /** Resolves to a map from each name in the folder to its type. */
  async function typesIn(path) {
    const key = path.join('/');
    if (!folders.has(key)) {
      const exists = !path.length || await typeOf(path) === 'folder';
      const entries = (exists && await listFolder(urlOf(path, true))) || [];
      folders.set(key, new Map(entries.map(({name, type}) => [name.normalize(), type])));
    }
    return folders.get(key);
  }
  const typeOf = async path => (await typesIn(path.slice(0, -1))).get(path.at(-1).normalize());

  const conflicts = new Set();
  for (const upload of batch) {
    if (upload.state === 'checking' && upload.file && await typeOf(upload.path) === 'file') conflicts.add(upload);
  }
  return conflicts;
}

/** Resolves to 'skip', 'keep-both' or 'replace'. The last is offered only if the server's policy allows it. */
function askAboutConflicts(conflicts) {
  const names = conflicts.map(upload => upload.name);
  const isSingle = names.length === 1;
  const choices = [
    {id: 'skip', label: isSingle ? 'Skip' : 'Skip all'},
    {id: 'keep-both', label: 'Keep both', style: 'primary'},
  ];
  if (server.onConflict === 'replace') choices.push({id: 'replace', label: isSingle ? 'Replace' : 'Replace all', style: 'danger'});
  return ask({
    title: isSingle ? `“${names[0]}” exists already` : `${counted(names.length, 'file')} exist already`,
    detail: (isSingle ? '' : someOf(names, 5) + '. ') + 'If you keep both, the upload gets a new name.',
    choices,
  });
}
