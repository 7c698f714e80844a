// Serves dynalite and fauxqs on loopback until its standard input closes. fauxqs is ESM only, hence this process.
import { once } from 'node:events';
import dynalite from 'dynalite';
import { buildApp } from 'fauxqs';

const tables = dynalite({ createTableMs: 0 }).listen(0, '127.0.0.1');
await once(tables, 'listening');
const queuesAndBuckets = await buildApp({ logger: false }).listen({ host: '127.0.0.1', port: 0 });
console.log(JSON.stringify({ tables: `http://127.0.0.1:${tables.address().port}`, queuesAndBuckets }));
process.stdin.on('end', () => process.exit()).resume();
