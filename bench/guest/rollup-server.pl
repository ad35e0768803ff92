# Stands in for Cartesi's rollup server in the guest, with the requests that /requests holds, one on each line.
# Its instructions are counted with the backend's. So it is in Perl, which is light and compiles nothing as it runs.
# At the end it prints each call that it got, with the guest's time in nanoseconds.
use strict;
use IO::Socket::INET;

use constant { CLOCK_GETTIME => 113, CLOCK_MONOTONIC => 1 };

sub now {
  syscall(CLOCK_GETTIME, CLOCK_MONOTONIC, my $time = "\0" x 16);
  my ($seconds, $nanoseconds) = unpack "q2", $time;
  return $seconds * 1_000_000_000 + $nanoseconds;
}

open my $file, "<", "/requests" or die $!;
chomp(my @requests = <$file>);
my $listener = IO::Socket::INET->new(LocalAddr => "127.0.0.1:5004", Listen => 8) or die $!;
my ($watched, $outputs, @calls, %sockets, %received) = ("", 0);
vec($watched, fileno $listener, 1) = 1;

push @calls, now() . " start {}";
exec @ARGV unless fork;
$SIG{CHLD} = sub { die "The backend has ended.\n" };

sub answer {
  my ($route) = @_;
  return ("202 Accepted", "") if $route eq "/report";
  return ("201 Created", '{"index":' . $outputs++ . "}") if $route ne "/finish";
  return ("200 OK", shift @requests) if @requests;
  print "call $_\n" for @calls;
  exit;
}

while (select(my $ready = $watched, undef, undef, undef) > 0) {
  if (vec $ready, fileno $listener, 1) {
    accept(my $socket, $listener) or die $!;
    ($sockets{fileno $socket}, $received{fileno $socket}) = ($socket, "");
    vec($watched, fileno $socket, 1) = 1;
  }
  for my $id (grep { vec $ready, $_, 1 } keys %sockets) {
    if (!sysread $sockets{$id}, $received{$id}, 65536, length $received{$id}) {
      vec($watched, $id, 1) = 0;
      delete $sockets{$id};
      next;
    }
    my ($route, $length) = $received{$id} =~ /^POST (\S+).*?content-length: (\d+).*?\r\n\r\n/si or next;
    my $body = substr $received{$id}, $+[0];
    next if length $body < $length;
    $received{$id} = "";
    push @calls, now() . " $route $body";
    my ($status, $json) = answer($route);
    syswrite $sockets{$id},
      "HTTP/1.1 $status\r\ncontent-type: application/json\r\ncontent-length: " . length($json) . "\r\n\r\n$json";
  }
}
