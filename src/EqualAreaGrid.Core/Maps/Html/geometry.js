// Projections, as in the C# classes of the same names. A point is [x, y] on the unzoomed panel, with y down.
// A place is [longitude, latitude]; on a disc or a dome, [azimuth, range or elevation].

const data = JSON.parse(document.getElementById('data').textContent);
const { PI, abs, asin, atan2, ceil, cos, floor, max, min, round, sign, sin, sqrt } = Math;
const degree = PI / 180;
const eastward = data.projection.isSky ? -1 : 1;
const isFitted = data.projection.kind === 'Lambert' && !data.grid.isDrawnAsDisc;
const isFlat = ['Disc', 'Dome'].includes(data.projection.kind);

const clamp = (value, least, most) => max(least, min(most, value));
const positive = angle => angle - 360 * floor(angle / 360);
const signed = angle => angle - 360 * round(angle / 360);
const length = (x, y) => sqrt(x * x + y * y);

// Each of these has x eastward and y northward. Off the map, invert gives null.

function lambert([centerLongitude, centerLatitude], unit) {
  const sinCenter = sin(centerLatitude * degree);
  const cosCenter = cos(centerLatitude * degree);
  return {
    project(longitude, latitude) {
      const turn = (longitude - centerLongitude) * degree;
      const sinLatitude = sin(latitude * degree);
      const cosLatitude = cos(latitude * degree);
      const outward = cosLatitude * cos(turn);
      const stretch = sqrt(2 / (1 + sinCenter * sinLatitude + cosCenter * outward)) / unit;
      return [stretch * cosLatitude * sin(turn), stretch * (cosCenter * sinLatitude - sinCenter * outward)];
    },
    invert(x, y) {
      const square = (x * x + y * y) * unit * unit;
      if (square > 4) return null;
      const shrink = sqrt(1 - square / 4) * unit;
      const up = 1 - square / 2;
      const outward = cosCenter * up - sinCenter * shrink * y;
      const latitude = atan2(sinCenter * up + cosCenter * shrink * y, length(outward, shrink * x));
      return [centerLongitude + atan2(shrink * x, outward) / degree, latitude / degree];
    },
  };
}

// These three count longitude from the central meridian.
const worlds = {
  Mollweide: {
    project(longitude, latitude) {
      const target = PI * (1 - sin(abs(latitude) * degree));
      let t = Math.cbrt(6 * target);
      for (let step = 0; step < 4 && t > 1e-3; step++) t -= (t - sin(t) - target) / (1 - cos(t));
      return [(longitude / 180) * sin(t / 2), (sign(latitude) * cos(t / 2)) / 2];
    },
    invert(x, y) {
      if (x * x + 4 * y * y >= 1) return null;
      const cosTheta = sqrt(1 - 4 * y * y);
      return [(180 * x) / cosTheta, asin((2 * (asin(2 * y) + 2 * y * cosTheta)) / PI) / degree];
    },
  },
  Hammer: {
    project(longitude, latitude) {
      const spread = sqrt(1 + cos(latitude * degree) * cos((longitude / 2) * degree));
      return [(cos(latitude * degree) * sin((longitude / 2) * degree)) / spread, sin(latitude * degree) / spread / 2];
    },
    invert(x, y) {
      if (x * x + 4 * y * y >= 1) return null;
      const z = sqrt(1 - (x * x + 4 * y * y) / 2);
      return [(2 * atan2(Math.SQRT2 * x * z, 2 * z * z - 1)) / degree, asin(2 * Math.SQRT2 * y * z) / degree];
    },
  },
  LatLon: {
    project: (longitude, latitude) => [longitude / 180, latitude / 180],
    invert: (x, y) => (abs(x) > 1 || abs(y) > 0.5 ? null : [180 * x, 180 * y]),
  },
};

function flat(radiusOf, levelOf) {
  return {
    project: (azimuth, level) => [radiusOf(level) * sin(azimuth * degree), radiusOf(level) * cos(azimuth * degree)],
    invert: (x, y) => (length(x, y) > 1 ? null : [atan2(x, y) / degree, levelOf(length(x, y))]),
  };
}

function chooseProjection({ kind, center, halfWidth }) {
  if (kind === 'Lambert') return lambert(center, halfWidth);
  if (kind === 'Disc') return flat(range => range / halfWidth, radius => radius * halfWidth);
  if (kind === 'Dome') return flat(up => sqrt(1 - sin(up * degree)), radius => asin(1 - radius * radius) / degree);
  const world = worlds[kind];
  return {
    project: (longitude, latitude) => world.project(longitude - center[0], latitude),
    invert(x, y) {
      const place = world.invert(x, y);
      if (place) place[0] += center[0];
      return place;
    },
  };
}

const projection = chooseProjection(data.projection);
const halfPanel = data.width / 2;
const toPanel = ([x, y]) => [halfPanel * (1 + eastward * x), data.height / 2 - halfPanel * y];
const toUnits = (x, y) => [eastward * (x / halfPanel - 1), (data.height / 2 - y) / halfPanel];
const pointOf = (longitude, latitude) => toPanel(projection.project(longitude, latitude));
const nearCenter = longitude => data.projection.center[0] + signed(longitude - data.projection.center[0]);

function placeAt(x, y) {
  const units = toUnits(x, y);
  return projection.invert(units[0], units[1]);
}

// A view shows the panel's point p at zoom × p + [x, y].
const home = { zoom: 1, x: 0, y: 0 };
const isHome = view => view.zoom === 1 && view.x === 0 && view.y === 0;
const shown = (view, [x, y]) => [view.zoom * x + view.x, view.zoom * y + view.y];
const unshown = (view, x, y) => [(x - view.x) / view.zoom, (y - view.y) / view.zoom];
const isInWindow = ([x, y]) => x >= 0 && x <= data.width && y >= 0 && y <= data.height;

// The longitudes and latitudes in view, or null if nothing is.
function boxOf(view) {
  const steps = 24;
  const places = [];
  for (let row = 0; row <= steps; row++) {
    for (let column = 0; column <= steps; column++) {
      places.push(placeAt(...unshown(view, (data.width * column) / steps, (data.height * row) / steps)));
    }
  }

  const found = places.filter(Boolean);
  if (found.length === 0) return null;
  const middle = found[found.length >> 1][0];
  const wraps = !worlds[data.projection.kind];
  const longitudes = found.map(([longitude]) => (wraps ? middle + signed(longitude - middle) : longitude));
  const latitudes = found.map(([, latitude]) => latitude);
  return { west: min(...longitudes), east: max(...longitudes), south: min(...latitudes), north: max(...latitudes) };
}

