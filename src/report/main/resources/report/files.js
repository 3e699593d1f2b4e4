// Makes the files that a reader saves. Nothing leaves the page but by the browser's own download.
const Files = (() => {
  function save(name, content) {
    const link = Object.assign(document.createElement('a'), { href: URL.createObjectURL(new Blob([content])), download: name });
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60000);
  }

  // Writes text as mindose's own tables do, so that no spreadsheet takes it for a formula.
  function csv(rows) {
    const guarded = (cell) => (typeof cell === 'string' && /^'*[=+\-@]/.test(cell) ? `'${cell}` : String(cell));
    const quoted = (text) => (/[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
    return rows.map((row) => `${row.map((cell) => quoted(guarded(cell))).join(',')}\n`).join('');
  }

  const CRC = Array.from({ length: 256 }, (_, byte) => [...Array(8)].reduce((sum) => (sum & 1 ? 0xedb88320 ^ (sum >>> 1) : sum >>> 1), byte));
  const crc = (bytes) => ~bytes.reduce((sum, byte) => CRC[(sum ^ byte) & 255] ^ (sum >>> 8), -1);
  const [two, four] = [2, 4].map((size) => (value) => Array.from({ length: size }, (_, i) => (value >>> (8 * i)) & 255));

  // Returns an archive of { name, text }, stored without compression (PKWARE's APPNOTE 4.3). A number in front keeps the names apart and in order.
  function zip(files) {
    const parts = [], listing = [];
    let offset = 0;
    files.forEach((file, i) => {
      const [name, bytes] = [`${String(i + 1).padStart(4, '0')}-${file.name}`, file.text].map((text) => new TextEncoder().encode(text));
      const facts = [two(10), two(0), two(0), two(0), two(33), four(crc(bytes)), four(bytes.length), four(bytes.length), two(name.length), two(0)].flat();
      parts.push(Uint8Array.from([...four(0x04034b50), ...facts, ...name]), bytes);
      listing.push(...four(0x02014b50), ...two(10), ...facts, ...Array(10).fill(0), ...four(offset), ...name);
      offset += 30 + name.length + bytes.length;
    });
    const end = [four(0x06054b50), four(0), two(files.length), two(files.length), four(listing.length), four(offset), two(0)].flat();
    return new Blob([...parts, Uint8Array.from(listing), Uint8Array.from(end)]);
  }

  return { save, csv, zip };
})();
