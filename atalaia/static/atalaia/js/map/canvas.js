// A canvas for thousands of dots, which then cost the map nothing as it moves.

const MARGIN = 0.25; // of the view, drawn beyond each edge for the next drag

export function addCanvas(pane, name) {
  const canvas = L.DomUtil.create("canvas", `${name} leaflet-layer leaflet-zoom-hide`, pane);
  canvas.style.pointerEvents = "none";
  return canvas;
}

/** Empties it and lays it over the view. `locate` gives a place's point on it, or null for one that is off it. */
export function layOver(map, canvas) {
  const margin = map.getSize().multiplyBy(MARGIN).round();
  const size = map.getSize().add(margin.multiplyBy(2));
  const corner = map.containerPointToLayerPoint(margin.multiplyBy(-1)).round();
  L.DomUtil.setPosition(canvas, corner);
  Object.assign(canvas, { width: size.x * devicePixelRatio, height: size.y * devicePixelRatio });
  Object.assign(canvas.style, { width: `${size.x}px`, height: `${size.y}px` });
  const pen = canvas.getContext("2d");
  pen.scale(devicePixelRatio, devicePixelRatio);
  function locate(place) {
    const spot = map.latLngToLayerPoint(place);
    const { x, y } = spot.subtract(corner);
    return x < 0 || y < 0 || x > size.x || y > size.y ? null : { spot, x, y };
  }
  return { pen, locate };
}

/** Round, or else square, as the markers are. */
export function traceDot(path, { x, y }, radius, round) {
  path.moveTo(x + radius, y);
  if (round) path.arc(x, y, radius, 0, Math.PI * 2);
  else path.rect(x - radius, y - radius, radius * 2, radius * 2);
}
