<template>
  <h1>Shop</h1>
</template>
