// What the parts of the machine say to each other, and to the host (see hw/port.hpp).

package pmpm_pkg;
  // Any operation but the first two holds the controller for that clock.
  localparam logic [3:0] OpRun = 4'd0;
  localparam logic [3:0] OpBind = 4'd1;
  localparam logic [3:0] OpHold = 4'd2;
  localparam logic [3:0] OpWriteElement = 4'd3;
  localparam logic [3:0] OpRemoveElement = 4'd4;
  localparam logic [3:0] OpWriteSlice = 4'd5;
  localparam logic [3:0] OpWriteName = 4'd6;
  localparam logic [3:0] OpStart = 4'd7;
  localparam logic [3:0] OpBroadcastSpare = 4'd8;
  localparam logic [3:0] OpNextResponder = 4'd9;

  localparam logic [2:0] PhaseIdle = 3'd0;
  localparam logic [2:0] PhaseBroadcast = 3'd1;
  localparam logic [2:0] PhaseReadOut = 3'd2;
  localparam logic [2:0] PhaseWaitHost = 3'd3;
  localparam logic [2:0] PhaseWaitArray = 3'd4;

  // An instruction's `branch`, which is 0 unless it is an `if`, or a `for` without a body.
  localparam logic [1:0] EnterIfAny = 2'd1;
  localparam logic [1:0] EnterIfNone = 2'd2;
  localparam logic [1:0] NeverEnter = 2'd3;

  localparam int LatencyBits = 16;

  // How many name registers one OpBind can write.
  localparam int BindWidth = 4;
endpackage
