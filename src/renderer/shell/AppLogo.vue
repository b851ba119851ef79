<template>
  <img src="../../../resources/icons/icon.svg" alt="" />
</template>
