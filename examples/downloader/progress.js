const BAR = 20;

function row([name, { received, size }]) {
  const filled = size ? Math.min(BAR, Math.round((BAR * received) / size)) : 0;
  return `[${'#'.repeat(filled).padEnd(BAR)}] ${String(Math.ceil(received / 1000)).padStart(6)} kB  ${name}`;
}

/** Prints a line for each event. On a terminal, a bar for each running download stays below those lines. */
export function progressDisplay(out = process.stdout) {
  const running = new Map();
  let drawn = 0;

  function draw(line) {
    const bars = out.isTTY ? [...running].slice(0, out.rows - 1).map(row) : [];
    if (out.isTTY) {
      out.moveCursor(0, -drawn);
      out.cursorTo(0);
      out.clearScreenDown();
    }
    if (line) out.write(`${line}\n`);
    for (const bar of bars) out.write(`${bar.slice(0, out.columns - 1)}\n`);
    drawn = bars.length;
  }

  return {
    log: draw,
    begin(name) {
      running.set(name, { received: 0, size: 0 });
      draw();
    },
    update(name, received, size) {
      if (running.has(name)) running.set(name, { received, size });
      draw();
    },
    end(name, line) {
      running.delete(name);
      draw(line);
    },
  };
}
