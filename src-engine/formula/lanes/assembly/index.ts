export * from './arithmetic'
export * from './bits'
export * from './choice'
