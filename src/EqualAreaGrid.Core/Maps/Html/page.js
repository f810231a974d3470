// The page's controls. While the view moves, the last picture moves with it; when it rests, a new one is painted.

const byId = id => document.getElementById(id);
const canvas = byId('map');
const tip = byId('tip');
const slider = byId('slider');
const figureSize = document.querySelector('svg').viewBox.baseVal;
const restMilliseconds = 120;
const playMilliseconds = 800;
const deepestZoom = max(8, data.width / data.cellWidth);

// A fitted view may zoom out, to find the cells that it leaves out.
const widestZoom = isFitted ? data.projection.halfWidth / 1.4 : 1;

let view = home;
let layer = new Layer(0);
let density = 1;
let painted = null;
let newestJob = 0;
let restTimer = 0;
let tileTimer = 0;
let playTimer = 0;
let isFrameAsked = false;

function showFrame() {
  isFrameAsked = false;
  drawAxes(view);
  if (!painted) return;
  const context = canvas.getContext('2d');
  const growth = view.zoom / painted.view.zoom;
  const left = round((view.x - growth * painted.view.x) * density);
  const top = round((view.y - growth * painted.view.y) * density);
  context.clearRect(0, 0, canvas.width, canvas.height);
  context.drawImage(painted.picture, left, top, growth * canvas.width, growth * canvas.height);
}

function showPicture(cells, pictureView) {
  painted = { cells, view: pictureView, picture: compose(cells, pictureView, density, onTile) };
  showFrame();
}

function onTile() {
  clearTimeout(tileTimer);
  tileTimer = setTimeout(() => showPicture(painted.cells, painted.view), restMilliseconds);
}

async function repaint() {
  const job = ++newestJob;
  const jobView = view;
  const cells = await paintCells(layer, jobView, max(density, 1.5), () => job !== newestJob);
  if (!cells || job !== newestJob) return;
  showPicture(cells, jobView);
  document.body.dataset.ready = '';
}

function repaintSoon() {
  newestJob++;
  delete document.body.dataset.ready;
  clearTimeout(restTimer);
  restTimer = setTimeout(repaint, restMilliseconds);
}

function moveTo(next) {
  const within = (offset, size) => clamp(offset, size * (1 - next.zoom), 0);
  view = isFitted ? next : { zoom: next.zoom, x: within(next.x, data.width), y: within(next.y, data.height) };
  tip.hidden = true;
  repaintSoon();
  if (!isFrameAsked) requestAnimationFrame(showFrame);
  isFrameAsked = true;
}

const pan = (across, down) => moveTo({ zoom: view.zoom, x: view.x + across, y: view.y + down });

function zoomBy(factor, [x, y] = [halfPanel, data.height / 2]) {
  const zoom = clamp(view.zoom * factor, widestZoom, deepestZoom);
  const growth = zoom / view.zoom;
  moveTo({ zoom, x: x - growth * (x - view.x), y: y - growth * (y - view.y) });
}

function fitToWindow() {
  const roomBelow = byId('groups').offsetHeight + 4;
  const filling = min(document.body.clientWidth, ((innerHeight - roomBelow) * figureSize.width) / figureSize.height);
  const width = data.shownWidth ?? max(filling, min(document.body.clientWidth, 560));
  const scale = width / figureSize.width;
  byId('figure').style.width = `${width}px`;
  for (const side of ['left', 'top', 'width', 'height']) byId('window').style[side] = `${data[side] * scale}px`;
  density = min(2.5, scale * devicePixelRatio);
  canvas.width = round(data.width * density);
  canvas.height = round(data.height * density);
  showFrame();
}

function pointOfEvent(event) {
  const box = canvas.getBoundingClientRect();
  return [((event.clientX - box.left) * data.width) / box.width, ((event.clientY - box.top) * data.width) / box.width];
}

function textOf(column, row) {
  const value = column.values[row];
  if (column.texts) return column.texts[value];
  return String(Number.isSafeInteger(value) ? value : Number(value.toPrecision(7)));
}

function showTip([x, y]) {
  const point = unshown(view, x, y);
  const isSmall = data.cellWidth * view.zoom < 2 * data.dotWidth;
  let row = layer.rowAt(...point);
  if (row < 0 && isSmall) row = layer.rowNear(...point, (2 * data.dotWidth) / view.zoom);
  tip.hidden = row < 0;
  if (tip.hidden) return;

  const heading = document.createElement('div');
  heading.className = 'heading';
  heading.textContent = `Cell ${cellNumberOf(row)}`;
  const table = document.createElement('table');
  for (const column of columns.filter(({ values }) => !Number.isNaN(values[row]))) {
    const line = table.insertRow();
    line.className = column.isMapped ? 'mapped' : '';
    line.insertCell().textContent = column.name;
    line.insertCell().textContent = textOf(column, row);
  }
  tip.replaceChildren(heading, table);

  const box = canvas.getBoundingClientRect();
  const beside = (at, size, room) => `${max(0, at + 16 + size <= room ? at + 16 : at - 16 - size)}px`;
  tip.style.left = beside(box.left + (x * box.width) / data.width, tip.offsetWidth, innerWidth);
  tip.style.top = beside(box.top + (y * box.width) / data.width, tip.offsetHeight, innerHeight);
}

// One pointer drags, and two pinch. A tap shows a cell.
const pointers = new Map();

canvas.addEventListener('pointerdown', event => {
  canvas.setPointerCapture(event.pointerId);
  pointers.set(event.pointerId, pointOfEvent(event));
  showTip(pointOfEvent(event));
});

canvas.addEventListener('pointermove', event => {
  const to = pointOfEvent(event);
  const from = pointers.get(event.pointerId);
  if (!from) return showTip(to);
  if (!tip.hidden && length(to[0] - from[0], to[1] - from[1]) < 4) return;

  pointers.set(event.pointerId, to);
  const other = [...pointers.values()].find(point => point !== to);
  pan((to[0] - from[0]) / pointers.size, (to[1] - from[1]) / pointers.size);
  if (!other) return;
  const spread = ([x, y]) => max(1, length(x - other[0], y - other[1]));
  zoomBy(spread(to) / spread(from), [(to[0] + other[0]) / 2, (to[1] + other[1]) / 2]);
});

for (const type of ['pointerup', 'pointercancel']) {
  canvas.addEventListener(type, event => pointers.delete(event.pointerId));
}

canvas.addEventListener('pointerleave', event => {
  if (event.pointerType === 'mouse') tip.hidden = true;
});

canvas.addEventListener('dblclick', event => zoomBy(2, pointOfEvent(event)));

function onWheel(event) {
  event.preventDefault();
  const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : 30 * event.deltaY;
  zoomBy(2 ** (-pixels / 400), pointOfEvent(event));
}

canvas.addEventListener('wheel', onWheel, { passive: false });

const keys = {
  ArrowLeft: step => pan(step, 0),
  ArrowRight: step => pan(-step, 0),
  ArrowUp: step => pan(0, step),
  ArrowDown: step => pan(0, -step),
  '+': () => zoomBy(2),
  '=': () => zoomBy(2),
  '-': () => zoomBy(0.5),
  0: () => moveTo(home),
};

canvas.addEventListener('keydown', event => {
  if (!keys[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  keys[event.key](event.shiftKey ? 5 : 40);
  showTip([halfPanel, data.height / 2]);
});

byId('zoom-in').addEventListener('click', keys['+']);
byId('zoom-out').addEventListener('click', keys['-']);
byId('reset').addEventListener('click', keys[0]);

function showGroup(group) {
  slider.value = group;
  slider.setAttribute('aria-valuetext', groups[group].name);
  byId('group').textContent = groups[group].name;
  layer = new Layer(group);
  tip.hidden = true;
  delete document.body.dataset.ready;
  return repaint();
}

// The next group's time starts when this one is painted.
async function playNext() {
  const timer = playTimer;
  await showGroup((Number(slider.value) + 1) % groups.length);
  if (playTimer === timer) playTimer = setTimeout(playNext, playMilliseconds);
}

function setPlaying(isPlaying) {
  clearTimeout(playTimer);
  playTimer = isPlaying ? setTimeout(playNext) : 0;
  byId('play').textContent = isPlaying ? 'Pause' : 'Play';
}

byId('play').addEventListener('click', () => setPlaying(playTimer === 0));
slider.addEventListener('input', () => {
  setPlaying(false);
  showGroup(Number(slider.value));
});

addEventListener('resize', () => {
  fitToWindow();
  repaintSoon();
});

slider.max = groups.length - 1;
byId('groups').hidden = groups[0].name === '';
byId('attribution').hidden = !data.tiles;
byId('attribution').textContent = data.tiles?.attribution;
fitToWindow();
showGroup(0);
