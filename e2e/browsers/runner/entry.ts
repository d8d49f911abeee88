import('./worker.ts').catch(reportError);
