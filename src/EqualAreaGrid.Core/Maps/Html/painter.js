// Paints a view on a canvas of its own, a slice at a time, so that the page stays quick at any number of cells.

const layers = JSON.parse(new TextDecoder().decode(await inflate(data.layers)));
const frame = new Path2D(layers.frame);
const sliceMilliseconds = 10;
const opacityOverTiles = 0.7;
const pause = () => new Promise(resolve => setTimeout(resolve));
const hexColors = data.colors.map(color => `#${color.toString(16).padStart(6, '0')}`);

// As an ImageData has them: opaque, and with red in the lowest byte. Shade 0 is clear.
const pixelColors = Uint32Array.from(data.colors, (color, shade) =>
  shade === 0 ? 0 : 0xff000000 | ((color & 0xff) << 16) | (color & 0xff00) | (color >> 16),
);

function newContext(density) {
  const canvas = document.createElement('canvas');
  canvas.width = round(data.width * density);
  canvas.height = round(data.height * density);
  const context = canvas.getContext('2d');
  context.scale(canvas.width / data.width, canvas.height / data.height);
  context.lineJoin = 'round';
  return context;
}

function zoomed(path, view) {
  const copy = new Path2D();
  copy.addPath(path, new DOMMatrix([view.zoom, 0, 0, view.zoom, view.x, view.y]));
  return copy;
}

function drawShape(context, view, shape) {
  shape.parsed ??= new Path2D(shape.path);
  const path = zoomed(shape.parsed, view);
  context.globalAlpha = shape.opacity;
  if (shape.fill) {
    context.fillStyle = shape.fill;
    context.fill(path);
  }

  // A line no wider than a pixel is drawn many times as fast.
  if (shape.stroke) {
    context.strokeStyle = shape.stroke;
    context.lineWidth = shape.width <= 1 ? min(shape.width, 0.99 / context.getTransform().a) : shape.width;
    context.stroke(path);
  }
  context.globalAlpha = 1;
}

function drawWords(context, view, words) {
  const [x, y] = shown(view, [words.x, words.y]);
  context.font = `${words.size}px Arimo, Helvetica, Arial, sans-serif`;
  if (words.hasHalo) {
    context.strokeStyle = '#ffffffeb';
    context.lineWidth = halo['stroke-width'];
    context.strokeText(words.text, x + words.indent, y + words.drop);
  }
  context.fillStyle = words.color;
  context.fillText(words.text, x + words.indent, y + words.drop);
}

function drawMarks(context, view, marks) {
  for (const mark of marks) (mark.path === undefined ? drawWords : drawShape)(context, view, mark);
}

function drawGraticule(context, view) {
  if (isHome(view) || layers.graticule.length === 0) {
    drawMarks(context, view, layers.graticule);
    return;
  }

  const path = graticuleOf(view).map(line => `M${line.points.join('L')}`);
  drawShape(context, home, { ...layers.graticule[0], path: path.join(''), parsed: null });
}

// The rows that have a colour, and whose centres are in view.
function rowsInView(layer, view) {
  const [left, top] = unshown(view, 0, 0);
  const [right, bottom] = unshown(view, data.width, data.height);
  const centers = layer.centers;
  const found = [];
  for (let row = layer.start; row < layer.end; row++) {
    const x = centers[2 * (row - layer.start)];
    const y = centers[2 * (row - layer.start) + 1];
    if (x >= left && x < right && y >= top && y < bottom && rows.shade[row] > 0) found.push(row);
  }
  return found;
}

function centerOf(layer, view, row) {
  const at = 2 * (row - layer.start);
  return shown(view, [layer.centers[at], layer.centers[at + 1]]);
}

function drawDots(context, layer, view, dots) {
  dots.sort((one, other) => data.prominence[rows.shade[one]] - data.prominence[rows.shade[other]]);
  for (const row of dots) {
    context.fillStyle = hexColors[rows.shade[row]];
    context.beginPath();
    context.arc(...centerOf(layer, view, row), data.dotWidth / 2, 0, 2 * PI);
    context.fill();
  }
}

// A pixel shows the cell at its middle, or else a small cell whose centre it holds. Null if the work was given up.
async function paintCells(layer, view, density, isStale) {
  const context = newContext(density);
  const small = data.cellWidth * view.zoom < data.dotWidth ? rowsInView(layer, view) : [];
  if (small.length > 0 && small.length <= data.mostDots) {
    drawDots(context, layer, view, small);
    return context.canvas;
  }

  const { width, height } = context.canvas;
  const image = context.createImageData(width, height);
  const pixels = new Uint32Array(image.data.buffer);
  let sliceEnd = performance.now() + sliceMilliseconds;
  for (let line = 0; line < height; line++) {
    paintLine(pixels.subarray(line * width, (line + 1) * width), layer, view, ((line + 0.5) * data.height) / height);
    if (performance.now() > sliceEnd) {
      await pause();
      if (isStale()) return null;
      sliceEnd = performance.now() + sliceMilliseconds;
    }
  }

  for (const row of small) {
    const [x, y] = centerOf(layer, view, row);
    const pixel = floor((y * height) / data.height) * width + floor((x * width) / data.width);
    pixels[pixel] ||= pixelColors[rows.shade[row]];
  }
  context.putImageData(image, 0, 0);
  return context.canvas;
}

function paintLine(pixels, layer, view, y) {
  const step = data.width / pixels.length;
  for (let i = 0; i < pixels.length; i++) {
    const row = layer.rowAt(((i + 0.5) * step - view.x) / view.zoom, (y - view.y) / view.zoom);
    if (row >= 0) pixels[i] = pixelColors[rows.shade[row]];
  }
}

function drawSurroundings(context, view) {
  context.fillStyle = layers.ground[0].fill;
  context.fillRect(0, 0, data.width, data.height);
  if (!layers.surroundings || isHome(view)) return;
  const { land, zoom, corner } = layers.surroundings;
  const [x, y] = shown(view, corner);
  drawShape(context, { zoom: zoom * view.zoom, x, y }, land);
}

// The base map is true only inside the frame.
function drawFramed(context, view, marks) {
  context.save();
  context.clip(zoomed(frame, view));
  drawMarks(context, view, marks);
  context.restore();
}

// The whole of a view, with its cells painted already. Tiles take the place of the base map.
function compose(cells, view, density, onTile) {
  const context = newContext(density);
  if (!isFitted) context.clip(zoomed(frame, view));
  drawSurroundings(context, view);
  drawFramed(context, view, layers.ground);
  const hasTiles = data.tiles && drawTiles(context, view, onTile);
  context.globalAlpha = hasTiles ? opacityOverTiles : 1;
  context.drawImage(cells, 0, 0, data.width, data.height);
  context.globalAlpha = 1;
  drawGraticule(context, view);
  drawFramed(context, view, hasTiles ? layers.numbers : [...layers.lines, ...layers.numbers]);
  return context.canvas;
}

