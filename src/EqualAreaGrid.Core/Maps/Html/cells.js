// The cells, as PageCells packs them, and the way from a point to the row of its cell.
// A position is [depth, angle]: the depth picks the ring, and the angle the column.

async function inflate(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate'));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

async function unpack(base64) {
  const planes = await inflate(base64);
  const count = planes.length / 8;
  const bytes = new Uint8Array(planes.length);
  for (let plane = 0; plane < 8; plane++) {
    for (let i = 0; i < count; i++) bytes[8 * i + plane] = planes[plane * count + i];
  }
  return new Float64Array(bytes.buffer);
}

async function unpackAll(packed) {
  const arrays = {};
  for (const name in packed) arrays[name] = await unpack(packed[name]);
  return arrays;
}

const rings = await unpackAll(data.cells.rings);
const rows = await unpackAll(data.cells.rows);
const { groups, columns } = data.cells;
for (const column of columns) column.values = await unpack(column.values);

const { isDrawnAsDisc, isRoundNorthPole, outward, nside } = data.grid;
const station = data.grid.station && lambert(data.grid.station, 1);

// The first index in a range whose value is not below the one sought.
function search(values, sought, start = 0, end = values.length) {
  while (start < end) {
    const middle = (start + end) >> 1;
    if (values[middle] < sought) start = middle + 1;
    else end = middle;
  }
  return start;
}

const turned = angle => (isRoundNorthPole ? 180 - angle : angle);
const polar = ([x, y]) => [length(x, y), turned(atan2(x, y) / degree)];

function positionAt(x, y) {
  if (isDrawnAsDisc) return polar(toUnits(x, y));
  const place = placeAt(x, y);
  if (!place) return null;
  return station ? polar(station.project(place[0], place[1])) : [outward * place[1], place[0]];
}

function pointAt(depth, angle) {
  if (!isDrawnAsDisc && !station) return pointOf(nearCenter(angle), outward * depth);
  const onDisc = [depth * sin(turned(angle) * degree), depth * cos(turned(angle) * degree)];
  if (isDrawnAsDisc) return toPanel(onDisc);
  const [longitude, latitude] = station.invert(...onDisc);
  return pointOf(nearCenter(longitude), latitude);
}

// The latitude that cuts off the same share of a sphere as one of WGS 84 does, by the series in Snyder 1987, eq. 3-14.
function authalic(latitude) {
  const e2 = 0.00669437999014;
  const second = e2 / 3 + (31 * e2 ** 2) / 180 + (59 * e2 ** 3) / 560;
  const fourth = (17 * e2 ** 2) / 360 + (61 * e2 ** 3) / 1260;
  return latitude + (fourth * sin(4 * latitude * degree) - second * sin(2 * latitude * degree)) / degree;
}

// HEALPix's rings overlap. A cell is where two slanting strips cross (Górski et al. 2005, section 4).
// Gives the number of the ring, and a longitude well inside the cell's column.
function healpixCell(latitude, longitude) {
  const quarters = positive(longitude) / 90;
  const height = sin(latitude * degree);
  if (abs(height) <= 2 / 3) {
    const down = floor(nside * (quarters + 0.5 - 0.75 * height));
    const up = floor(nside * (quarters + 0.5 + 0.75 * height));
    return [2 * nside + down - up, (45 * (down + up + 1 - nside)) / nside];
  }

  const fromPole = nside * sqrt(6) * sin(((90 - abs(latitude)) / 2) * degree);
  const fromWest = floor((quarters % 1) * fromPole);
  const ring = fromWest + floor((1 - (quarters % 1)) * fromPole) + 1;
  return [height > 0 ? ring : 4 * nside - ring, 90 * (floor(quarters) + (fromWest + 0.5) / ring)];
}

// One group's rows.
class Layer {
  #centers;

  constructor(group) {
    this.start = group === 0 ? 0 : groups[group - 1].end;
    this.end = groups[group].end;
    this.ringStarts = Int32Array.from([...rings.number, Infinity], ring =>
      search(rows.ring, ring, this.start, this.end),
    );
  }

  // The x and y of each row's cell, in turn.
  get centers() {
    if (this.#centers) return this.#centers;
    this.#centers = new Float64Array(2 * (this.end - this.start));
    rings.number.forEach((_, ring) => {
      const depth = (rings.inner[ring] + rings.outer[ring]) / 2;
      for (let row = this.ringStarts[ring]; row < this.ringStarts[ring + 1]; row++) {
        const angle = rings.west[ring] + (360 * (rows.column[row] + 0.5)) / rings.count[ring];
        this.#centers.set(pointAt(depth, angle), 2 * (row - this.start));
      }
    });
    return this.#centers;
  }

  // The row of the cell at a point, or -1.
  rowAt(x, y) {
    const position = positionAt(x, y);
    if (!position) return -1;
    if (nside) {
      const cell = healpixCell(data.grid.isOnEllipsoid ? authalic(-position[0]) : -position[0], position[1]);
      const ring = search(rings.number, cell[0]);
      return rings.number[ring] === cell[0] ? this.#rowIn(ring, cell[1]) : -1;
    }

    const ring = search(rings.outer, position[0]);
    return rings.inner[ring] <= position[0] ? this.#rowIn(ring, position[1]) : -1;
  }

  // The row whose centre is nearest to a point and within reach of it, or -1.
  rowNear(x, y, reach) {
    const centers = this.centers;
    let nearest = -1;
    for (let i = 0; i < centers.length; i += 2) {
      const distance = length(centers[i] - x, centers[i + 1] - y);
      if (distance < reach) {
        reach = distance;
        nearest = this.start + i / 2;
      }
    }
    return nearest;
  }

  #rowIn(ring, angle) {
    const column = floor((positive(angle - rings.west[ring]) / 360) * rings.count[ring]);
    const start = this.ringStarts[ring];
    const end = this.ringStarts[ring + 1];
    const row = end - start === rings.count[ring] ? start + column : search(rows.column, column, start, end);
    return row < end && rows.column[row] === column ? row : -1;
  }
}

const cellNumberOf = row => (BigInt(rows.high[row]) << 32n) + BigInt(rows.low[row]) + BigInt(rows.column[row]);

