// The behaviour of the ECP5's DP16KD, of which Yosys has only the ports. netlist.sh puts it inside.
//
// It covers what the netlist uses: port A writes, and port B reads with no output register. A read that
// meets a write to its word is undefined in the chip, and here gives the opposite of the new bits.

// An address counts bits, without the ninth of each byte. Below a word of several bytes, it enables them.
localparam int Bytes = DATA_WIDTH_A / 9;
localparam logic [13:0] InWord = 14'(Bytes == 0 ? DATA_WIDTH_A - 1 : 8 * Bytes - 1);

logic [35:0] words[16384/(InWord+1)];
logic [35:0] read_q = '0;

wire [13:0] to = {ADA13, ADA12, ADA11, ADA10, ADA9, ADA8, ADA7, ADA6, ADA5, ADA4, ADA3, ADA2, ADA1, ADA0};
wire [13:0] from = {ADB13, ADB12, ADB11, ADB10, ADB9, ADB8, ADB7, ADB6, ADB5, ADB4, ADB3, ADB2, ADB1, ADB0};
wire [35:0] written = {
  {DIB17, DIB16, DIB15, DIB14, DIB13, DIB12, DIB11, DIB10, DIB9, DIB8, DIB7, DIB6, DIB5, DIB4, DIB3, DIB2, DIB1, DIB0},
  {DIA17, DIA16, DIA15, DIA14, DIA13, DIA12, DIA11, DIA10, DIA9, DIA8, DIA7, DIA6, DIA5, DIA4, DIA3, DIA2, DIA1, DIA0}
};
wire [35:0] enabled = !(CEA && WEA) ? '0 : Bytes < 2 ? '1 :
    {{9{to[3] && Bytes == 4}}, {9{to[2] && Bytes == 4}}, {9{to[1]}}, {9{to[0]}}};

always_ff @(posedge CLKA) begin
  if (enabled != '0) words[to/(InWord+1)] <= words[to/(InWord+1)] & ~enabled | written & enabled;
end

always_ff @(posedge CLKB) begin
  if (CEB) read_q <= enabled != '0 && ((to ^ from) & ~InWord) == '0 ? ~written : words[from/(InWord+1)];
  if (RSTB) read_q <= '0;
  assert (!(CEB && WEB) && DATA_WIDTH_A == DATA_WIDTH_B && REGMODE_B == "NOREG");
end

// The widest words take the outputs of both ports.
assign {DOA17, DOA16, DOA15, DOA14, DOA13, DOA12, DOA11, DOA10, DOA9, DOA8, DOA7, DOA6, DOA5, DOA4, DOA3, DOA2, DOA1, DOA0} =
    Bytes == 4 ? read_q[17:0] : '0;
assign {DOB17, DOB16, DOB15, DOB14, DOB13, DOB12, DOB11, DOB10, DOB9, DOB8, DOB7, DOB6, DOB5, DOB4, DOB3, DOB2, DOB1, DOB0} =
    Bytes == 4 ? read_q[35:18] : read_q[17:0];
