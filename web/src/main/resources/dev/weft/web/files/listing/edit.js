// Deleting an entry, and creating a folder.

async function confirmDelete(title, detail) {
  return await ask({title, detail, choices: [CANCEL, {id: 'confirm', label: 'Delete', style: 'danger'}]}) === 'confirm';
}

async function deleteEntry(entry) {
  const name = nameOf(entry);
  if (!await confirmDelete(`Delete “${name}”?`, 'This cannot be undone.')) return;
  let answer = await send('DELETE', entry.url);
  if (answer.status === 409 && entry.isFolder && (await listFolder(entry.url))?.length === 0) {
    const detail = 'If a system left them behind, as macOS does with .DS_Store, they are deleted with the folder.'
      + ' Any other hidden file keeps the folder from being deleted.';
    if (!await confirmDelete(`“${name}” holds only hidden files`, detail)) return;
    answer = await send('DELETE', entry.url + '?hidden');
  }
  // A 404 means that somebody else was quicker.
  if (succeeded(answer) || answer.status === 404) await refresh();
  else await tell(`“${name}” was not deleted`, reasonOf(answer));
}

async function createFolder() {
  const choice = await ask({title: 'New folder', hasInput: true, choices: [CANCEL, {id: 'confirm', label: 'Create', style: 'primary'}]});
  const name = $('answer').value.trim();
  if (choice !== 'confirm' || !name) return;
  const title = `“${name}” was not created`;
  // The browser would resolve dots in the URL, and ask for another folder.
  if (/^\.\.?$|\//.test(name)) return tell(title, 'A name cannot hold a slash, or be just one or two dots.');
  const url = urlOf([name], true);
  // A drop box must not tell whether the folder was there before.
  const answer = await send('PUT', url, {headers: isDropBox ? {} : {'If-None-Match': '*'}});
  if (!succeeded(answer)) await tell(title, answer.status === 412 ? 'It exists already.' : reasonOf(answer));
  else if (isDropBox) location.assign(url);
  else await refresh();
}
