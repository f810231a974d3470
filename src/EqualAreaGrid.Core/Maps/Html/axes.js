// The graticule, its labels and the scale bar of a view that has moved. Those of the first view come with the scene.

function roundBelow(value) {
  const power = 10 ** floor(Math.log10(value));
  return power * ([5, 2].find(digit => digit * power <= value) ?? 1);
}

const plain = number => Number(number.toPrecision(10)).toLocaleString('en-US', { maximumFractionDigits: 9 });
const stepFor = span => (span > 140 ? 30 : roundBelow(span / 3.5));

function angleStepFor(span) {
  if (!data.projection.countsHours || isFlat) return stepFor(span);
  const secondsOfTime = [1, 2, 5, 10, 20, 30, 60, 120, 300, 600, 1200, 1800, 3600];
  return (secondsOfTime.find(step => 7 * step >= 240 * span) ?? 7200) / 240;
}

function angleText(angle) {
  const { isSky, countsHours } = data.projection;
  if (isFlat || (isSky && !countsHours)) return `${plain(positive(angle))}°`;
  if (countsHours) {
    const time = new Date(1000 * round(240 * positive(angle))).toISOString();
    const text = `${Number(time.slice(11, 13))}h${time.slice(14, 16)}m${time.slice(17, 19)}s`;
    return text.replace(/(00m)?00s$/, '');
  }

  const east = signed(angle);
  const side = east > 0 ? 'E' : 'W';
  return `${plain(abs(east))}°${east % 180 === 0 ? '' : side}`;
}

function levelText(level) {
  if (data.projection.kind === 'Disc') return plain(level);
  if (isFlat || level === 0) return `${plain(abs(level))}°`;
  if (data.projection.isSky) return `${level > 0 ? '+' : '−'}${plain(abs(level))}°`;
  return `${plain(abs(level))}°${level > 0 ? 'N' : 'S'}`;
}

function multiples(step, from, to) {
  const values = [];
  for (let i = ceil(from / step); i * step <= to && values.length < 40; i++) values.push(i * step);
  return values;
}

// Lines in the window's points, each with its text, and whether it is a meridian.
function graticuleOf(view) {
  const box = boxOf(view);
  if (!box || box.north === box.south) return [];
  const across = box.east - box.west;
  const down = box.north - box.south;
  const middle = worlds[data.projection.kind] ? data.projection.center[0] : (box.west + box.east) / 2;
  const west = max(middle - 180, box.west - across / 8);
  const east = min(middle + 180, box.east + across / 8);
  const isDisc = data.projection.kind === 'Disc';
  const south = max(isFlat ? 0 : -90, box.south - down / 8);
  const north = min(isDisc ? data.projection.halfWidth : 90, box.north + down / 8);
  const trace = placeOf => Array.from({ length: 97 }, (_, i) => shown(view, pointOf(...placeOf(i / 96))));
  const meridians = multiples(angleStepFor(across), west, east).map(angle => ({
    points: trace(share => [angle, south + share * (north - south)]),
    text: angleText(angle),
    isMeridian: true,
  }));
  const parallels = multiples(isDisc ? roundBelow(down / 3.5) : stepFor(down), south, north).map(level => ({
    points: trace(share => [west + share * (east - west), level]),
    text: levelText(level),
    isMeridian: false,
  }));
  return [...meridians, ...parallels];
}

// Where a line crosses an edge of the window, on which the x (axis 0) or the y (axis 1) has some value.
function crossingOf(points, axis, edge) {
  for (let i = 1; i < points.length; i++) {
    const from = points[i - 1];
    const to = points[i];
    const share = (edge - from[axis]) / (to[axis] - from[axis]);
    const crossing = [0, 1].map(other => (other === axis ? edge : from[other] + share * (to[other] - from[other])));
    if (share >= 0 && share <= 1 && isInWindow(crossing)) return crossing;
  }
  return null;
}

function addSvg(parent, name, attributes, text = '') {
  const element = document.createElementNS(parent.namespaceURI, name);
  for (const key in attributes) element.setAttribute(key, attributes[key]);
  element.textContent = text;
  parent.append(element);
}

const halo = { stroke: '#fff', 'stroke-width': 3.2, 'paint-order': 'stroke' };

// A label stands beside the window where its line leaves it, or else on the line.
function labelOf({ points, isMeridian }) {
  const below = isMeridian && crossingOf(points, 1, data.height);
  if (below) return { x: below[0], y: below[1] + 18, 'text-anchor': 'middle' };
  const left = !isMeridian && crossingOf(points, 0, 0);
  if (left) return { x: -5, y: left[1] + 4, 'text-anchor': 'end' };
  const inside = points.filter(isInWindow);
  const on = inside[floor(inside.length / 6)];
  return on && { x: on[0], y: on[1] + 4, 'text-anchor': 'middle', ...halo };
}

// The length of a point along the middle row of the window, and how to write it; null if there is none to give.
function scaleOf(view) {
  const { kind, halfWidth, kilometres } = data.projection;
  if (kind === 'Disc') return { perPoint: halfWidth / halfPanel / view.zoom, textOf: plain };
  const [from, to] = [0, 1].map(step => placeAt(...unshown(view, halfPanel + step, data.height / 2)));
  if (!kilometres || !from || !to || (kind !== 'Lambert' && view.zoom < 4)) return null;
  const arc = length(signed(to[0] - from[0]) * cos(from[1] * degree), to[1] - from[1]);
  const textOf = distance => (distance < 1 ? `${plain(1000 * distance)} m` : `${plain(distance)} km`);
  return { perPoint: arc * degree * kilometres, textOf };
}

function drawAxes(view) {
  const group = document.getElementById('moved-axes');
  document.getElementById('axes').style.display = isHome(view) ? '' : 'none';
  group.replaceChildren();
  if (isHome(view)) return;

  addSvg(group, 'rect', { width: data.width, height: data.height, fill: 'none', stroke: '#444', 'stroke-width': 0.9 });
  const placed = [];
  for (const line of graticuleOf(view)) {
    const label = labelOf(line);
    if (label && !placed.some(other => abs(other.x - label.x) < 56 && abs(other.y - label.y) < 14)) {
      placed.push(label);
      addSvg(group, 'text', { ...label, 'font-size': 12, fill: '#222' }, line.text);
    }
  }

  const scale = scaleOf(view);
  if (!scale) return;
  const distance = roundBelow((scale.perPoint * data.width) / 5);
  const points = distance / scale.perPoint;
  const bar = { d: `M14 ${data.height - 19}v5h${points}v-5`, fill: 'none' };
  addSvg(group, 'path', { ...bar, stroke: '#fff', 'stroke-width': 4, opacity: 0.85 });
  addSvg(group, 'path', { ...bar, id: 'scale-bar', stroke: '#222', 'stroke-width': 1.4 });
  const above = { x: 14 + points / 2, y: data.height - 21, 'text-anchor': 'middle', 'font-size': 12 };
  addSvg(group, 'text', { ...above, ...halo, id: 'scale' }, scale.textOf(distance));
}

