// Each grade's checklist, for the tablet and the console alike.

/** The fire's grade first, then those below it. A duty's state is pending, done, not_needed or shown. */
export function checklists(grades, phase, records, shown) {
  const ticks = new Map(records.filter(({ kind }) => kind === "duty").map((record) => [record.key, record]));
  const keys = Object.keys(grades);
  return keys
    .slice(0, keys.indexOf(phase) + 1)
    .reverse()
    .map((key) => {
      const duties = grades[key].duties.map((duty) => {
        const record = ticks.get(duty.key);
        return { ...duty, record, state: record?.values.outcome ?? (shown.includes(duty.key) ? "shown" : "pending") };
      });
      const counted = duties.filter(
        (duty) => duty.state !== "not_needed" && !(duty.optional && duty.state === "pending"),
      );
      return { ...grades[key], key, duties, total: counted.length, done: counted.filter(isDone).length };
    });
}

export const isDone = (duty) => ["done", "shown"].includes(duty.state);
