import type { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  DeleteObjectsCommand,
  GetObjectCommand,
  HeadObjectCommand,
  ListObjectsV2Command,
  PutObjectCommand,
  type S3Client,
} from '@aws-sdk/client-s3';
import { messageOf } from '../../profile/errors';
import { httpStatusOf } from '../faults';
import { type Bucket, MissingObject } from '../stores';

const DOWNLOAD_TRIES = 5;
const FIRST_PAUSE_MS = 100;
const STALL_MS = 20_000;

async function readWhole(body: Readable, stallMs: number): Promise<Uint8Array> {
  const stall = setTimeout(() => body.destroy(new Error(`nothing came for ${stallMs / 1000} s`)), stallMs);
  try {
    const chunks: Uint8Array[] = [];
    for await (const chunk of body) {
      chunks.push(chunk);
      stall.refresh();
    }
    return Buffer.concat(chunks);
  } finally {
    clearTimeout(stall);
  }
}

export class S3Bucket implements Bucket {
  constructor(
    private readonly client: S3Client,
    readonly name: string,
    private readonly stallMs = STALL_MS,
  ) {}

  async put(key: string, bytes: Uint8Array): Promise<void> {
    await this.client.send(new PutObjectCommand({ Bucket: this.name, Key: key, Body: bytes }));
  }

  /** The SDK retries a request, but not a body that breaks off or stalls. */
  async get(key: string): Promise<Uint8Array> {
    for (let tries = 1; ; tries++) {
      const body = await this.open(key);
      try {
        return await readWhole(body, this.stallMs);
      } catch (error) {
        if (tries === DOWNLOAD_TRIES)
          throw new Error(`s3://${this.name}/${key} broke off ${tries} times (${messageOf(error)})`);
        await sleep(FIRST_PAUSE_MS * 2 ** tries);
      }
    }
  }

  private async open(key: string): Promise<Readable> {
    try {
      return (await this.client.send(new GetObjectCommand({ Bucket: this.name, Key: key }))).Body as Readable;
    } catch (error) {
      const place = `s3://${this.name}/${key}`;
      const { name } = error as Error;
      if (name === 'NoSuchKey') throw new MissingObject(`${place} is missing`);
      if (name === 'NoSuchBucket') throw new Error(`there is no bucket ${this.name}`);
      if (name !== 'AccessDenied') throw error;
      throw new MissingObject(
        `${place} is missing, or you lack s3:GetObject on it; without s3:ListBucket, AWS does not say which`,
      );
    }
  }

  async has(key: string): Promise<boolean> {
    try {
      await this.client.send(new HeadObjectCommand({ Bucket: this.name, Key: key }));
      return true;
    } catch (error) {
      if (httpStatusOf(error) === 404 || httpStatusOf(error) === 403) return false;
      throw error;
    }
  }

  async list(Prefix: string, StartAfter?: string): Promise<string[]> {
    const command = new ListObjectsV2Command({ Bucket: this.name, Prefix, StartAfter });
    return ((await this.client.send(command)).Contents ?? []).map(({ Key }) => Key as string);
  }

  async remove(keys: string[]): Promise<void> {
    if (keys.length === 0) return;
    const { client, name: Bucket } = this;
    const Delete = { Objects: keys.map((Key) => ({ Key })), Quiet: true };
    const { Errors: [refusal] = [] } = await client.send(new DeleteObjectsCommand({ Bucket, Delete }));
    if (refusal) throw new Error(`cannot delete s3://${Bucket}/${refusal.Key}: ${refusal.Message}`);
  }

  async removeUnder(prefix: string): Promise<void> {
    for (let keys = await this.list(prefix); keys.length > 0; keys = await this.list(prefix, keys.at(-1)))
      await this.remove(keys);
  }
}
