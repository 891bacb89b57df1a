import { wordSet } from '../identifiers.ts';

const ICE40 = wordSet(`
  SB_CARRY SB_FILTER_50NS SB_GB SB_GB_IO SB_HFOSC SB_I2C SB_IO SB_IO_I3C SB_IO_OD SB_LEDDA_IP SB_LED_DRV_CUR SB_LFOSC
  SB_LUT4 SB_MAC16 SB_RGBA_DRV SB_RGB_DRV SB_SPI SB_SPRAM256KA SB_WARMBOOT ICESTORM_LC ICESTORM_RAM`);

const ECP5 = wordSet(`
  ALU54B BB BBPD BBPU CCU2C CLKDIVF DCCA DCSC DCUA DDRDLLA DELAYF DELAYG DLLDELD DP16KD DPR16X4C DQSBUFM DTR
  ECLKBRIDGECS ECLKSYNCB EHXPLLL EXTREFB GSR IB IBPD IBPU ILVDS JTAGG L6MUX21 MULT18X18D OB OBCO OBZ OBZPD OBZPU OLVDS
  OSCG OSHX2A PCSCLKDIV PDPW16KD PFUMX PUR SGSR TSHX2DQA TSHX2DQSA USRMCLK VHI VLO`);

const XILINX = wordSet(`
  AND2B1L BUFG BUFGCTRL BUFHCE CARRY4 CARRY8 CFGLUT5 DSP48 DSP48A DSP48A1 DSP48E1 GND IBUF IBUFG INV IOBUF LDCE LDCPE
  LDPE LUT6_2 MULT18X18 MULT18X18S MULT18X18SIO MULT_AND MUXCY OBUF OBUFT OR2L ORCY RAMB18E1 RAMB36E1 VCC XORCY`);

const ALTERA = wordSet('dffeas altsyncram cycloneive_lcell_comb cyclone10lp_lcell_comb fiftyfivenm_lcell_comb');

/** The cells that come in series. */
const SERIES = [
  /^SB_(DFFN?E?(S?[RS])?|RAM40_4K(NR)?(NW)?|PLL40_(2F?_)?(CORE|PAD))$/,
  /^(TRELLIS_(COMB|FF|IO|SLICE|DPR16X4|RAM16X2)|(FD|[IO]FS)1[PS]3[A-Z]{2}|[IO]DDR(X[12]|71)[A-Z]+)$/,
  /^(LUT[1-6]|MUXF[5-9]|FD(R|S|RS|C|P|CP)E(_1)?|SRLC?(16|32)E?)$/,
  /^(RAM\d+(X\d+(S|SW|D|DR8)(_1)?|M(8|16)?)|ROM\d+X1)$/,
];

/** Whether a family's library has a cell of this name. Its tools load the whole library, and refuse a second one. */
export function isPrimitiveName(name: string): boolean {
  return [ICE40, ECP5, XILINX, ALTERA].some((names) => names.has(name)) || SERIES.some((series) => series.test(name));
}
