// Points, as radios show them and as a map measures them.

function degreesMinutes(value, letters, width) {
  const thousandths = Math.round(Math.abs(value) * 60000);
  const degrees = String(Math.floor(thousandths / 60000)).padStart(width, "0");
  return `${letters[Number(value < 0)]} ${degrees}° ${((thousandths % 60000) / 1000).toFixed(3).padStart(6, "0")}'`;
}

export const asRadio = ({ latitude, longitude }) =>
  `${degreesMinutes(latitude, "NS", 2)} ${degreesMinutes(longitude, "EW", 3)}`;

export const latLngOf = ({ latitude, longitude }) => L.latLng(latitude, longitude);
export const pointOf = ({ lat, lng }) => ({ latitude: lat, longitude: lng });
export const kmBetween = (one, other) => latLngOf(one).distanceTo(latLngOf(other)) / 1000;
