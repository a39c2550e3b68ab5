export * from 'octopus-explorer/threads'
