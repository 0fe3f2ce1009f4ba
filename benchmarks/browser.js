// Put into the page by browser.py, before the page's own scripts.

localStorage.setItem("atalaia.overlay.vehicles", true);

window.freezes = [];
new PerformanceObserver((list) => window.freezes.push(...list.getEntries().map((task) => task.duration))).observe({
  type: "longtask",
});

window.WebSocket = class extends WebSocket {
  constructor(...args) {
    super(...args);
    window.socket = this;
  }
};

let played = 0;

window.play = async (frames, size, pause) => {
  const { live } = await import(new URL("js/lib/live.js", document.querySelector("[rel=icon]").href));
  const rows = live.rows("occurrences");
  for (let frame = 0; frame < frames; frame++) {
    const [events, changed, now] = [[], {}, new Date().toISOString()];
    for (let n = 0; n < size; n++, played++) {
      const row = rows[(played * 7919) % rows.length];
      changed[row.number] = {
        ...row,
        state: ["active", "controlled", "watch"][(played % 7) % 3],
        personnel: played % 400,
      };
      events.push({
        cursor: 1e6 + played,
        kind: "posit",
        occurrence: row.number,
        text: `POSIT ${played}`,
        happened_at: now,
      });
    }
    window.socket.onmessage({
      data: JSON.stringify({ cursor: live.cursor, now, speed: 1, events, changes: { occurrences: changed } }),
    });
    await new Promise((resume) => setTimeout(resume, pause));
  }
};

window.watchFrames = () => {
  const times = [];
  let next;
  const note = (time) => {
    times.push(time);
    next = requestAnimationFrame(note);
  };
  next = requestAnimationFrame(note);
  window.stopWatchingFrames = () => {
    cancelAnimationFrame(next);
    return times.slice(1).map((time, index) => time - times[index]);
  };
};
