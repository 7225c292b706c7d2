/* A Cortex-M4 on QEMU's mps2-an386 board. The flash is declared as 6,000 bytes, so that the
   program fails to link if it outgrows them. */
MEMORY
{
  FLASH : ORIGIN = 0x00000000, LENGTH = 6000
  RAM : ORIGIN = 0x20000000, LENGTH = 4K
}
