import { DynamoDBClient } from '@aws-sdk/client-dynamodb';
import { S3Client } from '@aws-sdk/client-s3';
import type { Storage } from '../services';
import { DynamoTable } from './dynamo-table';
import { S3Bucket } from './s3-bucket';

/** By default the SDK waits for ever on a silent connection. */
export const CLIENT_SETTINGS = {
  maxAttempts: 5,
  requestHandler: { connectionTimeout: 5000, socketTimeout: 40_000 },
};

export function openStorage(tableName: string, bucketName: string): Storage {
  // An emulator's host has no name for each bucket.
  const forcePathStyle = Boolean(process.env.AWS_ENDPOINT_URL || process.env.AWS_ENDPOINT_URL_S3);
  return {
    table: new DynamoTable(new DynamoDBClient(CLIENT_SETTINGS), tableName),
    bucket: new S3Bucket(new S3Client({ ...CLIENT_SETTINGS, forcePathStyle }), bucketName),
  };
}
