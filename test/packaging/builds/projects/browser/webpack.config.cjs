module.exports = {
  mode: 'production',
  entry: { app: './app.jsx' },
  output: { path: `${__dirname}/webpack` },
  module: {
    rules: [{ test: /\.jsx$/, loader: 'esbuild-loader', options: { jsx: 'automatic', target: 'es2022' } }],
  },
  // webpack warns of each optional peer that is not installed.
  ignoreWarnings: [/Can't resolve '(tailwindcss|shiki|@mathjax)/],
  performance: false,
  // Minifying would take most of the test's time, and the other two bundlers do it.
  optimization: { minimize: false },
};
