// Creates the files that a reader saves. They are downloaded locally, and nothing is sent anywhere.
const Files = (() => {
  function save(name, content) {
    const link = Object.assign(document.createElement('a'), { href: URL.createObjectURL(new Blob([content])), download: name });
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60000);
  }

  // Returns rows as CSV. As in mindose's tables, text that a spreadsheet would read as a formula gets a leading apostrophe.
  function csv(rows) {
    const guarded = (cell) => (typeof cell === 'string' && /^'*[=+\-@]/.test(cell) ? `'${cell}` : String(cell));
    const quoted = (text) => (/[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
    return rows.map((row) => `${row.map((cell) => quoted(guarded(cell))).join(',')}\n`).join('');
  }

  const CRC32_TABLE = Array.from({ length: 256 }, (_, byte) => {
    let remainder = byte;
    for (let bit = 0; bit < 8; bit++) remainder = remainder & 1 ? 0xedb88320 ^ (remainder >>> 1) : remainder >>> 1;
    return remainder;
  });
  const crc32 = (bytes) => ~bytes.reduce((sum, byte) => CRC32_TABLE[(sum ^ byte) & 255] ^ (sum >>> 8), -1);
  const littleEndian = (value, size) => Array.from({ length: size }, (_, i) => (value >>> (8 * i)) & 255);
  const uint16 = (value) => littleEndian(value, 2);
  const uint32 = (value) => littleEndian(value, 4);

  // Returns an uncompressed ZIP archive (PKWARE's APPNOTE 4.3) of files given as { name, text }.
  // Each name is prefixed with a number, which keeps the names unique and in order.
  function zip(files) {
    const parts = [], centralDirectory = [];
    let offset = 0;
    files.forEach((file, i) => {
      const [name, bytes] = [`${String(i + 1).padStart(4, '0')}-${file.name}`, file.text].map((text) => new TextEncoder().encode(text));
      const header = [uint16(10), uint16(0), uint16(0), uint16(0), uint16(33), uint32(crc32(bytes)), uint32(bytes.length), uint32(bytes.length), uint16(name.length), uint16(0)].flat();
      parts.push(Uint8Array.from([...uint32(0x04034b50), ...header, ...name]), bytes);
      centralDirectory.push(...uint32(0x02014b50), ...uint16(10), ...header, ...Array(10).fill(0), ...uint32(offset), ...name);
      offset += 30 + name.length + bytes.length;
    });
    const end = [uint32(0x06054b50), uint32(0), uint16(files.length), uint16(files.length), uint32(centralDirectory.length), uint32(offset), uint16(0)].flat();
    return new Blob([...parts, Uint8Array.from(centralDirectory), Uint8Array.from(end)]);
  }

  return { save, csv, zip };
})();
