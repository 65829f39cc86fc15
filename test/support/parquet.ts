// The smallest Parquet writer: one row group of required, uncompressed numbers and strings.
type Thrift = number | string | Thrift[] | { [field: number]: Thrift };

const varint = (value: number): number[] =>
  value < 128 ? [value] : [(value & 127) | 128, ...varint(value >>> 7)];
const typeOf = (value: Thrift) =>
  typeof value === 'number' ? 5 : typeof value === 'string' ? 8 : Array.isArray(value) ? 9 : 12;

/** Thrift's compact protocol, with every number as a 32-bit integer. */
function encode(value: Thrift): number[] {
  if (typeof value === 'number') return varint(2 * value);
  if (typeof value === 'string')
    return [...varint(Buffer.byteLength(value)), ...Buffer.from(value)];
  if (Array.isArray(value))
    return [(value.length << 4) | typeOf(value[0]), ...value.flatMap(encode)];
  const fields = Object.entries(value).flatMap(([id, field]) => [
    typeOf(field),
    ...varint(2 * Number(id)),
    ...encode(field),
  ]);
  return [...fields, 0];
}

const int32 = (value: number) => [...new Uint8Array(Int32Array.of(value).buffer)];
const plain = (cell: string | number, Numbers: typeof Float32Array | typeof Float64Array) =>
  typeof cell === 'number'
    ? [...new Uint8Array(Numbers.of(cell).buffer)]
    : [...int32(Buffer.byteLength(cell)), ...Buffer.from(cell)];

export function parquetOf(
  [head, ...rows]: (string | number)[][],
  numbers: 'float' | 'double' = 'double',
) {
  const [numberType, Numbers] = numbers === 'float' ? [4, Float32Array] : [5, Float64Array];
  const magic = Buffer.from('PAR1');
  const bytes = [...magic];
  const types = rows[0].map((cell) => (typeof cell === 'number' ? numberType : 6));
  const chunks = head.map((name, column) => {
    const [start, values] = [bytes.length, rows.flatMap((row) => plain(row[column], Numbers))];
    bytes.push(
      ...encode({
        1: 0,
        2: values.length,
        3: values.length,
        5: { 1: rows.length, 2: 0, 3: 3, 4: 3 },
      }),
      ...values,
    );
    const size = bytes.length - start;
    return {
      2: start,
      3: { 1: types[column], 2: [0], 3: [name], 4: 0, 5: rows.length, 6: size, 7: size, 9: start },
    };
  });
  const schema = head.map((name, column) => ({
    1: types[column],
    3: 0,
    4: name,
    ...(types[column] === 6 && { 6: 0 }),
  }));
  const footer = encode({
    1: 1,
    2: [{ 4: 'schema', 5: head.length }, ...schema],
    3: rows.length,
    4: [{ 1: chunks, 2: bytes.length, 3: rows.length }],
  });
  return Buffer.from([...bytes, ...footer, ...int32(footer.length), ...magic]);
}
