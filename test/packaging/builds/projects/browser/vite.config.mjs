export default {
  worker: { format: 'es' },
  build: { outDir: 'vite', rolldownOptions: { input: ['app.html', 'first-load.html'] } },
};
