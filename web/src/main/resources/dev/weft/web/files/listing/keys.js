// Keyboard shortcuts.

document.onkeydown = event => {
  if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
  if ($('dialog').open || event.target.closest('#uploads')) return;
  const row = event.target.closest('#rows tr');
  const typing = event.target === $('filter');
  if (event.key === '/' && !typing) $('filter').select();
  else if (event.key === 'ArrowDown') focusRow(row ? row.nextElementSibling ?? row : $('rows').firstElementChild);
  else if (event.key === 'ArrowUp' && row) focusRow(row.previousElementSibling);
  else if (event.key === 'Enter' && typing) $('rows').querySelector('a')?.click();
  else if (event.key === 'Delete' && row) row.querySelector('.delete')?.click();
  else if (event.key === 'Backspace' && !typing) document.querySelector('nav a:last-of-type')?.click();
  else return;
  event.preventDefault();
};
