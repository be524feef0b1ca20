import express from 'express'
import { route } from 'reqbind/express'
import { auth, Order } from '#shop'

export const app = express().get(
  '/orders/:id',
  route({ me: auth, order: Order }, ({ order }) => order),
)
