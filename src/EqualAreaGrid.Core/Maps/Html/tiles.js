// A street map in Web Mercator tiles, bent to the map's projection in small flat pieces.

const tileSize = 256;
const deepestLevel = 19;
const mostTiles = 64;
const tileImages = new Map();

const tileRowOf = (latitude, count) => (count * (1 - Math.asinh(Math.tan(clamp(latitude, -85, 85) * degree)) / PI)) / 2;
const latitudeOfRow = (row, count) => Math.atan(Math.sinh(PI * (1 - (2 * row) / count))) / degree;

function tileImage(level, column, row, onLoad) {
  const url = data.tiles.url.replaceAll('{z}', level).replaceAll('{x}', column).replaceAll('{y}', row);
  if (!tileImages.has(url)) {
    const image = new Image();
    image.onload = onLoad;
    image.src = url;
    tileImages.set(url, image);
  }
  return tileImages.get(url);
}

function tilesIn(box, level) {
  const count = 2 ** level;
  const tiles = [];
  const columnOf = longitude => floor((count * (longitude + 180)) / 360);
  const lastRow = tileRowOf(box.south, count);
  for (let row = floor(tileRowOf(box.north, count)); row <= lastRow; row++) {
    for (let column = columnOf(box.west); column <= columnOf(box.east); column++) tiles.push([column, row]);
  }
  return tiles;
}

function drawTile(context, view, image, level, column, row) {
  const count = 2 ** level;
  const pieces = clamp(2 ** (7 - level), 2, 32);
  const side = image.naturalWidth / pieces;
  const corner = (across, down) => {
    const longitude = (360 * (column + across / pieces)) / count - 180;
    return shown(view, pointOf(longitude, latitudeOfRow(row + down / pieces, count)));
  };
  for (let down = 0; down < pieces; down++) {
    for (let across = 0; across < pieces; across++) {
      const [x, y] = corner(across, down);
      const [rightX, rightY] = corner(across + 1, down);
      const [belowX, belowY] = corner(across, down + 1);

      // Near the place opposite the centre, a piece would be smeared across the map.
      if (length(rightX - x, rightY - y) > data.width / 2) continue;
      context.save();
      context.transform(rightX - x, rightY - y, belowX - x, belowY - y, x, y);

      // Each piece reaches a little under the next, so that no seam shows.
      const size = 1 + 1 / side;
      context.drawImage(image, across * side, down * side, side, side, 0, 0, size, size);
      context.restore();
    }
  }
}

// Draws the tiles that have come, asks for the others, and says whether any was drawn.
function drawTiles(context, view, onLoad) {
  const box = boxOf(view);
  if (!box) return false;
  const tilesRoundEarth = (360 / (box.east - box.west)) * (data.width / tileSize);
  let level = clamp(round(Math.log2(tilesRoundEarth) + 0.3), 0, deepestLevel);
  while (level > 0 && tilesIn(box, level).length > mostTiles) level--;

  const wanted = tilesIn(box, level);
  let drawn = 0;
  for (const [column, row] of wanted) {
    const image = tileImage(level, column & (2 ** level - 1), row, onLoad);
    if (image.complete && image.naturalWidth > 0) {
      drawTile(context, view, image, level, column, row);
      drawn++;
    }
  }
  document.body.dataset.tiles = drawn === wanted.length ? 'whole' : 'partial';
  return drawn > 0;
}

