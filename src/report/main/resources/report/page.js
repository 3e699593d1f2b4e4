// Draws what the reader has opened, sorts tables, follows links into closed pages, saves figures, and prepares for print.
(() => {
  const PRINT_WIDTH = 340;
  // A saved figure fills one column of a journal, 85 mm, or both.
  const [COLUMN, COLUMNS] = [340, 700];
  const all = (selector) => [...document.querySelectorAll(selector)];
  const isOpen = (element) => !element.closest('details:not([open])');
  const draw = (element, width) => (element.matches('.panel') ? Panel : Figures).draw(element, width);
  let restore = null;
  let links = 0;

  // The widths are read first, so that the page is laid out only once.
  function refresh() {
    if (restore) return;
    const open = all('figure, .panel').filter(isOpen);
    const widths = open.map((element) => Math.max(280, element.clientWidth));
    open.forEach((element, i) => {
      if (Math.abs((element.laidOut ?? 0) - widths[i]) > 30) {
        element.laidOut = widths[i];
        draw(element, element.matches('.panel') ? undefined : widths[i]);
      }
    });
  }

  function sort(heading) {
    const table = heading.closest('table');
    const sign = heading.getAttribute('aria-sort') === 'ascending' ? -1 : 1;
    const collator = new Intl.Collator('en', { numeric: true });
    const compare = (a, b) => (a.dataset.key ? a.dataset.key - b.dataset.key : collator.compare(a.textContent, b.textContent));
    table.querySelector('[aria-sort]')?.removeAttribute('aria-sort');
    heading.setAttribute('aria-sort', sign > 0 ? 'ascending' : 'descending');
    table.tBodies[0].append(...[...table.tBodies[0].rows].sort((a, b) => sign * compare(a.cells[heading.cellIndex], b.cells[heading.cellIndex])));
  }

  // Figures that are drawn meanwhile move the page, so the place that a browser remembers may be wrong.
  function reveal(hash) {
    const place = document.getElementById(hash.slice(1));
    if (place?.matches('details')) {
      place.open = true;
      refresh();
      place.querySelector('summary').focus();
    }
    (place ?? document.body).scrollIntoView();
  }

  function saved(elements) {
    const files = elements.map((element) => {
      element.laidOut = 0;
      draw(element, element.matches('.wide, .panel') ? COLUMNS : COLUMN);
      return element.querySelector('svg') ? Figures.file(element) : null;
    });
    refresh();
    return files.filter(Boolean);
  }

  // The history remembers which link was followed, so that Back returns to it.
  function follow(link) {
    history.replaceState({ link: link.id ||= `link-${links++}` }, '');
    history.pushState(null, '', link.hash);
    reveal(link.hash);
  }

  function back({ state }) {
    const link = document.getElementById(state?.link);
    if (!link) return reveal(location.hash);
    link.focus({ preventScroll: true });
    link.scrollIntoView({ block: 'center' });
  }

  function beforePrint() {
    const scope = document.querySelector('.printing') ?? document;
    const closed = [...scope.querySelectorAll('details:not([open])')];
    restore ??= () => closed.forEach((details) => details.removeAttribute('open'));
    closed.forEach((details) => details.setAttribute('open', ''));
    scope.querySelectorAll('figure, .panel').forEach((element) => {
      element.laidOut = 0;
      draw(element, PRINT_WIDTH * (element.matches('.panel, #answer figure') ? 2.2 : element.matches('.wide') ? 3 : element.closest('.page') ? 0.9 : 1));
    });
  }

  function afterPrint() {
    restore?.();
    restore = null;
    document.querySelector('.printing')?.classList.remove('printing');
    refresh();
  }

  document.addEventListener('click', (event) => {
    const { target } = event;
    if (target.matches('.sortable th button')) sort(target.closest('th'));
    else if (target.matches('button.save')) saved([target.closest('figure, .panel')]).forEach((file) => Files.save(file.name, file.text));
    else if (target.matches('button.save-all')) Files.save('figures.zip', Files.zip(saved(all('figure, .panel'))));
    else if (target.matches('a[href^="#"]') && !(event.ctrlKey || event.metaKey || event.shiftKey)) {
      event.preventDefault();
      follow(target);
    } else if (target.matches('button.print')) {
      target.closest('.page').classList.add('printing');
      print();
    }
  });
  document.addEventListener('toggle', refresh, true);
  let resizing;
  addEventListener('resize', () => {
    clearTimeout(resizing);
    resizing = setTimeout(refresh, 200);
  });
  history.scrollRestoration = 'manual';
  addEventListener('popstate', back);
  addEventListener('beforeprint', beforePrint);
  addEventListener('afterprint', afterPrint);
  refresh();
  if (location.hash) reveal(location.hash);
})();
