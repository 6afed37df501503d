// npm runs scripts in the package's root, but a relative path means the folder where `npm start` was typed.
process.chdir(process.env.INIT_CWD ?? '.');
await import('../dist/syxray.cjs');
