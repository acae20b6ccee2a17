// Loaded before a measured program: writes its peak resident memory, in KiB, to descriptor 3.
const { writeSync } = require('node:fs');

process.on('exit', () => {
  try {
    writeSync(3, `${process.resourceUsage().maxRSS}`);
  } catch {
    // A child process inherits this file but not the descriptor.
  }
});
