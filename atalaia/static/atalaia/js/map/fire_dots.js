// The fires that are too many to have a marker each, as dots in the colour of their state.

import { latLngOf } from "../lib/geo.js";
import { isUncontrolled } from "../lib/page.js";
import { colour } from "./base.js";
import { addCanvas, layOver, traceDot } from "./canvas.js";

const REACH_PX = 8;

export class FireDots {
  #drawn = [];
  #colours = {};

  constructor(map) {
    map.createPane("fire-dots").style.zIndex = 590; // just under the markers
    Object.assign(this, { map, canvas: addCanvas(map.getPane("fire-dots"), "fire-dots") });
    addEventListener("themechange", () => (this.#colours = {}));
  }

  draw(fires) {
    const { pen, locate } = layOver(this.map, this.canvas);
    this.#drawn = fires.map((fire) => ({ fire, ...locate(latLngOf(fire)) })).filter(({ spot }) => spot);
    const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
    Object.assign(pen, { strokeStyle: "#fff", lineWidth: 2 });
    const uncontrolledOnTop = this.#drawn.toSorted(
      (one, other) => isUncontrolled(one.fire) - isUncontrolled(other.fire),
    );
    for (const [state, dots] of Map.groupBy(uncontrolledOnTop, ({ fire }) => fire.state)) {
      const [path, round] = [new Path2D(), isUncontrolled(dots[0].fire)];
      for (const dot of dots) traceDot(path, dot, rem * (round ? 0.32 : 0.22), round);
      this.#colours[state] ??= colour("state", `is-${state}`);
      pen.fillStyle = this.#colours[state];
      pen.stroke(path);
      pen.fill(path);
    }
    this.canvas.dataset.drawn = this.#drawn.length;
  }

  fireAt(layerPoint) {
    const away = ({ spot }) => spot.distanceTo(layerPoint);
    return this.#drawn.filter((dot) => away(dot) <= REACH_PX).sort((one, other) => away(one) - away(other))[0]?.fire;
  }

  remove() {
    this.map.getPane("fire-dots").remove();
  }
}
