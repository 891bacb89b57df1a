// The datapath around link.fsm. Hold request and data until loaded, and ack, nak or fault until it is answered.
// A pulse on rebind chooses the framing of later frames: plain, or with parity if checked is 1.
module link_unit (
  input clk, rst, request, ack, nak, fault, rebind, checked,
  input [7:0] data,
  output loaded, sent, repair,
  output reg wire_valid, wire_bit
);
  reg [7:0] held = 0;
  reg [3:0] position = 0;
  wire strobe, shift, rewind;
  wire [1:0] symbol;
  wire [3:0] symbols = {^held, held[position[2:0]], 2'b10};

  link control (
    .clk(clk), .rst(rst), .request(request), .fault(fault), .byte_sent(position[3]), .ack(ack), .nak(nak),
    .load(loaded), .sent(sent), .repair(repair), .strobe(strobe), .symbol(symbol), .shift(shift), .rewind(rewind),
    .bind_write(rebind), .bind_version(checked), .overflow()
  );

  always @(posedge clk) begin
    if (loaded) held <= data;
    if (rewind) position <= 0;
    if (shift) position <= position + 1'b1;
    if (strobe) wire_bit <= symbols[symbol];
    wire_valid <= strobe && !rst;
  end
endmodule
