export {};
export * from './spelling/index.js';
