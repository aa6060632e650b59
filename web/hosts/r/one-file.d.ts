export function asOneFile(read: (path: string) => string): string;
