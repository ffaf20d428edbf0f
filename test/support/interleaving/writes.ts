// Each write comes with its effect on a model of the table: a map from id to v.

const MODULUS = 9973;
/** Merges fight over these ids. Every append has ids of its own. */
export const SHARED_IDS = [1, 2, 3, 4];

const withRows = (model, rows) => new Map([...model, ...rows.map(({ id, v }) => [id, v])]);

export function insertion(name, rows, run) {
  return { name, run, apply: (model) => withRows(model, rows) };
}

/** `serial` is a number that no other write has. */
export function randomWrite(random, serial) {
  const rows = [{ id: 100 + serial, v: serial }];
  const rest = random(5);
  const where = `id % 5 = ${rest}`;
  switch (random(12)) {
    case 0:
      return {
        name: `delete where ${where}`,
        run: (table) => table.delete({ where }),
        apply: (model) => new Map([...model].filter(([id]) => id % 5 !== rest)),
      };
    case 1:
      // No two updates give the same result in either order.
      return {
        name: `update ${serial} where ${where}`,
        run: (table) => table.update({ where, set: { v: `(v * 3 + ${serial}) % ${MODULUS}` } }),
        apply: (model) => new Map([...model].map(([id, v]) => [id, id % 5 === rest ? (v * 3 + serial) % MODULUS : v])),
      };
    case 2: {
      const source = [{ id: SHARED_IDS[random(SHARED_IDS.length)], v: serial }];
      return insertion(`merge ${serial}`, source, (table) =>
        table
          .merge(source, { on: ['id'] })
          .whenMatchedUpdate()
          .whenNotMatchedInsert()
          .execute(),
      );
    }
    case 3:
      return { name: 'optimize', run: (table) => table.optimize(), apply: (model) => model };
    case 4:
    case 5: {
      const txn = { appId: 'shared', version: Math.floor(serial / 4) };
      return {
        ...insertion(`append ${serial} as txn ${txn.version}`, rows, (table) => table.append(rows, { txn })),
        txn,
      };
    }
    default:
      return insertion(`append ${serial}`, rows, (table) => table.append(rows));
  }
}
