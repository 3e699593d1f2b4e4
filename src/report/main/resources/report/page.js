// Draws what the reader has opened, sorts tables, follows links into closed pages, and prepares for print.
(() => {
  const PRINT_WIDTH = 340;
  const all = (selector) => [...document.querySelectorAll(selector)];
  const isOpen = (element) => !element.closest('details:not([open])');
  let restore = null;

  // The widths are read first, so that the page is laid out only once.
  function refresh() {
    if (restore) return;
    const open = all('figure, .panel').filter(isOpen);
    const widths = open.map((element) => Math.max(280, element.clientWidth));
    open.forEach((element, i) => {
      if (Math.abs((element.laidOut ?? 0) - widths[i]) > 30) {
        element.laidOut = widths[i];
        if (element.matches('.panel')) Panel.draw(element);
        else Figures.draw(element, widths[i]);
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

  function reveal(hash) {
    const page = document.getElementById(hash.slice(1));
    if (page?.matches('details')) {
      page.open = true;
      refresh();
      page.querySelector('summary').focus();
    }
  }

  function beforePrint() {
    const scope = document.querySelector('.printing') ?? document;
    const closed = [...scope.querySelectorAll('details:not([open])')];
    restore ??= () => closed.forEach((details) => details.removeAttribute('open'));
    closed.forEach((details) => details.setAttribute('open', ''));
    scope.querySelectorAll('figure, .panel').forEach((element) => {
      element.laidOut = 0;
      if (element.matches('.panel')) Panel.draw(element, 2.2 * PRINT_WIDTH);
      else Figures.draw(element, PRINT_WIDTH * (element.matches('.wide') ? 3 : element.closest('.page') ? 0.78 : 1));
    });
  }

  function afterPrint() {
    restore?.();
    restore = null;
    document.querySelector('.printing')?.classList.remove('printing');
    refresh();
  }

  document.addEventListener('click', ({ target }) => {
    if (target.matches('.sortable th button')) sort(target.closest('th'));
    else if (target.matches('figure button')) Figures.save(target.closest('figure'));
    else if (target.matches('td a')) reveal(target.hash);
    else if (target.matches('button.print')) {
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
  addEventListener('hashchange', () => reveal(location.hash));
  addEventListener('beforeprint', beforePrint);
  addEventListener('afterprint', afterPrint);
  refresh();
  reveal(location.hash);
})();
