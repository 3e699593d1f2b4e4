// Draws what the reader has opened, sorts tables, follows links into closed pages, saves figures, and prepares for print.
(() => {
  const PRINT_WIDTH = 340;
  // The widths in pixels of a saved figure: one column of a journal (85 mm) or two (175 mm).
  const [ONE_COLUMN, TWO_COLUMNS] = [340, 700];
  const all = (selector) => [...document.querySelectorAll(selector)];
  const isOpen = (element) => !element.closest('details:not([open])');
  const draw = (element, width) => (element.matches('.panel') ? Panel : Figures).draw(element, width);
  let restoreAfterPrint = null;
  let linkCount = 0;

  // Draws the open figures whose width has changed. All widths are read first, so that the page is laid out only once.
  function refresh() {
    if (restoreAfterPrint) return;
    const open = all('figure, .panel').filter(isOpen);
    const widths = open.map((element) => Math.max(280, element.clientWidth));
    open.forEach((element, i) => {
      if (Math.abs((element.drawnWidth ?? 0) - widths[i]) > 30) {
        element.drawnWidth = widths[i];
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

  // Opens a link's target and scrolls to it. Newly drawn figures shift the page, so the browser's saved position may be wrong.
  function reveal(hash) {
    const target = document.getElementById(hash.slice(1));
    if (target?.matches('details')) {
      target.open = true;
      refresh();
      target.querySelector('summary').focus();
    }
    (target ?? document.body).scrollIntoView();
  }

  function svgFiles(elements) {
    const files = elements.map((element) => {
      element.drawnWidth = 0;
      draw(element, element.matches('.wide, .panel') ? TWO_COLUMNS : ONE_COLUMN);
      return element.querySelector('svg') ? Figures.file(element) : null;
    });
    refresh();
    return files.filter(Boolean);
  }

  // The history remembers which link was followed, so that Back returns to it.
  function follow(link) {
    history.replaceState({ link: link.id ||= `link-${linkCount++}` }, '');
    history.pushState(null, '', link.hash);
    reveal(link.hash);
  }

  function back({ state }) {
    const link = document.getElementById(state?.link);
    if (!link) return reveal(location.hash);
    link.focus({ preventScroll: true });
    link.scrollIntoView({ block: 'center' });
  }

  // Returns the printed width of a figure or panel, as a multiple of PRINT_WIDTH.
  function printScale(element) {
    if (element.matches('.panel, #answer figure')) return 2.2;
    if (element.matches('.wide')) return 3;
    return element.closest('.page') ? 0.9 : 1;
  }

  function beforePrint() {
    const scope = document.querySelector('.printing') ?? document;
    const closed = [...scope.querySelectorAll('details:not([open])')];
    restoreAfterPrint ??= () => closed.forEach((details) => details.removeAttribute('open'));
    closed.forEach((details) => details.setAttribute('open', ''));
    scope.querySelectorAll('figure, .panel').forEach((element) => {
      element.drawnWidth = 0;
      draw(element, PRINT_WIDTH * printScale(element));
    });
  }

  function afterPrint() {
    restoreAfterPrint?.();
    restoreAfterPrint = null;
    document.querySelector('.printing')?.classList.remove('printing');
    refresh();
  }

  document.addEventListener('click', (event) => {
    const { target } = event;
    if (target.matches('.sortable th button')) sort(target.closest('th'));
    else if (target.matches('button.save')) svgFiles([target.closest('figure, .panel')]).forEach((file) => Files.save(file.name, file.text));
    else if (target.matches('button.save-all')) Files.save('figures.zip', Files.zip(svgFiles(all('figure, .panel'))));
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
