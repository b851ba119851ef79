<template>
  <main><h1>Nestwright</h1></main>
</template>
