import { GetObjectCommand, PutObjectCommand, type S3Client } from '@aws-sdk/client-s3';
import type { Bucket } from '../services';

export class S3Bucket implements Bucket {
  constructor(
    private readonly client: S3Client,
    readonly name: string,
  ) {}

  async put(key: string, bytes: Uint8Array): Promise<void> {
    await this.client.send(new PutObjectCommand({ Bucket: this.name, Key: key, Body: bytes }));
  }

  async get(key: string): Promise<Uint8Array> {
    const { Body } = await this.client
      .send(new GetObjectCommand({ Bucket: this.name, Key: key }))
      .catch((error) => {
        if (error.name !== 'NoSuchKey') throw error;
        throw new Error(`s3://${this.name}/${key} is missing`, { cause: error });
      });
    return (await Body?.transformToByteArray()) ?? new Uint8Array();
  }
}
