// The workspace's time, which is the server's and never this device's, shown in the territory's zone.

import { page } from "./page.js";
import { spokenProfile } from "./words.js";

let clock = { reading: Date.parse(page.now), at: Date.now(), speed: page.speed };

export function setClock(now, speed) {
  clock = { reading: Date.parse(now), at: Date.now(), speed };
}

export const now = () => clock.reading + (Date.now() - clock.at) * clock.speed;

const MONTHS = ["JAN", "FEV", "MAR", "ABR", "MAI", "JUN", "JUL", "AGO", "SET", "OUT", "NOV", "DEZ"];
const twoDigits = { month: "2-digit", day: "2-digit", hour: "2-digit", minute: "2-digit", second: "2-digit" };
const local = new Intl.DateTimeFormat("en-GB", {
  timeZone: page.zone,
  year: "numeric",
  hourCycle: "h23",
  ...twoDigits,
});
const longDate = new Intl.DateTimeFormat(document.documentElement.lang, { timeZone: page.zone, dateStyle: "full" });

const parts = (time) => Object.fromEntries(local.formatToParts(new Date(time)).map(({ type, value }) => [type, value]));

export function hoursMinutes(time, { seconds = false } = {}) {
  const { hour, minute, second } = parts(time);
  return seconds ? `${hour}:${minute}:${second}` : `${hour}:${minute}`;
}

export function dateAndTime(time) {
  const { day, month, year, hour, minute } = parts(time);
  return `${day}/${month}/${year} ${hour}:${minute}`;
}

export const dayName = (time) => longDate.format(new Date(time));

/** The grupo data-hora of the SGO's forms: 171432SET24. Under a doctrine with none, the plain date and time. */
export function gdh(time, profile = spokenProfile()) {
  if (profile?.writes_gdh === false) return dateAndTime(time);
  const { day, hour, minute, month, year } = parts(time);
  return `${day}${hour}${minute}${MONTHS[month - 1]}${year.slice(2)}`;
}

const pad = (number) => String(number).padStart(2, "0");

/** 14 min, 3h05, 2d 4h. With `precise`, under an hour reads 14m07, which cannot be taken for a time of day. */
export function duration(milliseconds, { precise = false } = {}) {
  const seconds = Math.max(0, Math.floor(milliseconds / 1000));
  const [minutes, hours] = [Math.floor(seconds / 60), Math.floor(seconds / 3600)];
  if (hours >= 48) return `${Math.floor(hours / 24)}d ${hours % 24}h`;
  if (hours) return `${hours}h${pad(minutes % 60)}`;
  return precise ? `${minutes}m${pad(seconds % 60)}` : `${minutes} min`;
}

/** Fills `<time data-due>` with a countdown, and `<time data-since>` with an age. */
export function paintTimes(within = document) {
  const present = now();
  for (const element of within.querySelectorAll("time[data-due], time[data-since]")) {
    const { due, since } = element.dataset;
    const left = Date.parse(due) - present;
    const countdown = left > 0 ? duration(left + 999, { precise: true }) : `+${duration(-left, { precise: true })}`;
    const text = due ? countdown : duration(present - Date.parse(since));
    if (element.textContent !== text) element.textContent = text;
  }
}

const tickers = [paintTimes];
setInterval(() => {
  for (const tick of tickers) tick();
}, 1000);

export function everySecond(tick) {
  tickers.push(tick);
}
